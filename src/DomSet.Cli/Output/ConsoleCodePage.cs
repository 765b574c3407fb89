using System.Text;

namespace DomSet.Cli;

/// <summary>
/// We write UTF-8 bytes, which a Windows console shows in its own code page. That belongs to the shell too, so it is put
/// back at the end.
/// </summary>
internal sealed class ConsoleCodePage(Encoding previous) : IDisposable
{
    /// <summary>Returns null if nothing goes to a console.</summary>
    public static ConsoleCodePage? UseUtf8()
    {
        if (Console.IsOutputRedirected && Console.IsErrorRedirected)
            return null;

        // Without the provider, the console's own code page would be reported as another.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var page = new ConsoleCodePage(Console.OutputEncoding);
        return TrySet(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) ? page : null;
    }

    public void Dispose() => TrySet(previous);

    private static bool TrySet(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
            return true;
        }
        catch (IOException)
        {
            // There is a device, but no console.
            return false;
        }
    }
}
