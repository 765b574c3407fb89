using System.Globalization;
using System.Text;
using DomSet.Formats;

namespace DomSet.Cli.Pictures;

/// <summary>
/// Markup under construction, and the colours. They are Okabe and Ito's, and members also differ in size and outline.
/// </summary>
internal sealed class Svg
{
    public const string Member = "#d55e00";
    public const string Served = "#0072b2";
    public const string Ink = "#22272e";
    public const string Muted = "#667080";
    public const string Faint = "#aab1bc";
    public const string Rule = "#c9ced6";
    public const string Font = "font-family=\"system-ui, 'Segoe UI', Helvetica, Arial, sans-serif\"";

    private readonly StringBuilder _text = new();

    /// <summary>Adds markup. Every string in a hole is escaped, and every number is short and free of the locale.</summary>
    public Svg Add(FormattableString markup)
    {
        object[] values = Array.ConvertAll(markup.GetArguments(), value => value switch
        {
            string text => (object)Escaping.ForXml(text),
            float or double => Math.Round(Convert.ToDouble(value, CultureInfo.InvariantCulture), 2),
            _ => value ?? "",
        });
        _text.AppendFormat(CultureInfo.InvariantCulture, markup.Format, values);
        return this;
    }

    /// <summary>Adds markup of our own as it is.</summary>
    public Svg Raw(string markup)
    {
        _text.Append(markup);
        return this;
    }

    public Svg Text(double x, double y, string text, double size = 13, string color = Muted, string anchor = "start") =>
        Add($"<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" fill=\"{color}\" text-anchor=\"{anchor}\">{text}</text>\n");

    public override string ToString() => _text.ToString();
}
