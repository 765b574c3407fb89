namespace DomSet.Cli;

/// <summary>The failures that a user's input or machine can cause, which get a message and no stack trace.</summary>
internal static class Failures
{
    public static bool IsExpected(Exception error) =>
        error is GraphFormatException or IOException or UnauthorizedAccessException
            or ArgumentException or NotSupportedException or OutOfMemoryException;

    /// <summary>Whether a limit or a signal came before there was an answer.</summary>
    public static bool IsStop(Exception error) => error is TimeoutException or OperationCanceledException;

    public static string Describe(Exception error) => error switch
    {
        OutOfMemoryException and not InsufficientMemoryException => "there is not enough memory for this graph",
        ArgumentException { ParamName: { } name } => error.Message.Split($" (Parameter '{name}')")[0],
        _ => error.Message,
    };
}
