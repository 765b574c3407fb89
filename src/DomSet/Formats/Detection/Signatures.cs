using System.Buffers;
using System.Text;

namespace DomSet.Formats;

/// <summary>A format that we do not read, with the way forward.</summary>
internal sealed record ForeignFormat(string Name, string Remedy);

/// <summary>
/// Knows the formats that we do not read by their first bytes, their XML root, or the outline of their JSON.
/// </summary>
internal static class Signatures
{
    private static readonly SearchValues<byte> NameEnds = SearchValues.Create(" \t\r\n>/"u8);

    public const string AsGraph = "save the graph as GraphML or as an edge list";

    private const string AsTable = "save its table as CSV, or in Python read it with pandas";
    private const string AsPlaces =
        "save its points as GeoJSON or CSV, as with 'ogr2ogr places.geojson FILE', "
        + "or in Python give GeoPandas' table to domset.points";
    private const string AsNumbers = "save its table as CSV, or its vectors with np.save";
    private const string AsCoverage = "write a report with each test's lines, as LCOV or as a table of pairs for --cover";
    private const string NoData = "give it a file with the data itself";

    /// <summary>In Latin-1, so that each letter is a byte.</summary>
    private static readonly (string Start, string Name, string Remedy)[] Starts =
    [
        ("\0\0\x27\x0A", "a shapefile", AsPlaces),
        ("fgb\u0003fgb", "FlatGeobuf", AsPlaces),
        ("ARROW1", "an Arrow or Feather file", AsTable),
        ("FEA1", "a Feather file", AsTable),
        ("Obj\u0001", "an Avro file", AsTable),
        ("\u0089HDF", "an HDF5 file", AsNumbers),
        ("CDF\u0001", "a NetCDF file", AsNumbers),
        ("CDF\u0002", "a NetCDF file", AsNumbers),
        ("MATLAB 5.0", "a MATLAB data file", "save a matrix with writematrix, or a MATPOWER case with savecase"),
        ("MATLAB 7.3", "a MATLAB data file", "save a matrix with writematrix, or a MATPOWER case with savecase"),
        ("X\n\0\0\0", "an R data file", AsTable),
        ("RDX2\n", "an R data file", AsTable),
        ("RDX3\n", "an R data file", AsTable),
        ("<stata_dta>", "a Stata file", AsTable),
        ("$FL2", "an SPSS file", AsTable),
        ("\u0080\u0002", "a Python pickle", AsNumbers),
        ("\u0080\u0003", "a Python pickle", AsNumbers),
        ("\u0080\u0004", "a Python pickle", AsNumbers),
        ("\u0080\u0005", "a Python pickle", AsNumbers),
        ("l\u001B\u0001", "PLINK's genotypes", "compute the kinship of each pair first, as with 'plink2 --make-king-table'"),
        ("%PDF-", "a PDF document", NoData),
        ("\u0089PNG", "a PNG picture", NoData),
        ("\u00FF\u00D8\u00FF", "a JPEG picture", NoData),
        ("II*\0", "a TIFF raster", "save its cells as points, as with 'gdal2xyz'"),
        ("MM\0*", "a TIFF raster", "save its cells as points, as with 'gdal2xyz'"),
        ("version https://git-lfs", "a Git LFS pointer", "fetch the file itself with 'git lfs pull'"),
    ];

    public static ForeignFormat? Of(ReadOnlySpan<byte> head)
    {
        const int LongestStart = 32;
        string start = Encoding.Latin1.GetString(head[..Math.Min(head.Length, LongestStart)]);
        foreach ((string signature, string name, string remedy) in Starts)
        {
            if (start.StartsWith(signature, StringComparison.Ordinal))
                return new ForeignFormat(name, remedy);
        }

        return head.TrimStart(" \t\r\n"u8) switch
        {
            [(byte)'<', ..] and var xml => OfXmlRoot(RootOf(xml)),
            [(byte)'{' or (byte)'[', ..] and var json => OfJson(json),
            [0x1E, ..] and var records => OfJsonLines(records[1..]),
            _ when start.StartsWith("SQLite format", StringComparison.Ordinal) => OfDatabase(head),
            _ when start.Contains("OSMHeader", StringComparison.Ordinal) => OfXmlRoot("osm"),
            _ when start is ['\u0003', _, <= '\u000C', <= '\u001F', ..] && start.Contains('\0') =>
                new("a dBASE table", AsTable),
            _ => null,
        };
    }

    private static ForeignFormat OfDatabase(ReadOnlySpan<byte> head) => head switch
    {
        _ when head.IndexOf("coverage_schema"u8) >= 0 =>
            new("coverage.py's database", "'coverage json --show-contexts' makes its report"),
        _ when head.IndexOf("GPKG"u8) >= 0 || head.IndexOf("gpkg_"u8) >= 0 => new("a GeoPackage", AsPlaces),
        _ => new("an SQLite database", AsTable),
    };

    /// <summary>The first element's name, without its prefix.</summary>
    private static string RootOf(ReadOnlySpan<byte> xml)
    {
        while (xml.IndexOf((byte)'<') is >= 0 and int open)
        {
            xml = xml[(open + 1)..];
            if (xml.StartsWith("!--"u8))
                xml = xml.IndexOf("-->"u8) is >= 0 and int end ? xml[end..] : default;
            else if (xml is not [(byte)'?' or (byte)'!', ..] && xml.IndexOfAny(NameEnds) is >= 0 and int length)
                return TextDecoding.Decode(xml[..length]).Split(':')[^1];
        }

        return "";
    }

    private static ForeignFormat? OfXmlRoot(string root) => root switch
    {
        "kml" => new("KML", AsPlaces),
        "gpx" => new("GPX", AsPlaces),
        "FeatureCollection" => new("the Geography Markup Language", AsPlaces),
        "osm" => new("OpenStreetMap data", "build its streets with OSMnx, and save those as GraphML"),
        "TestRun" => new("a TRX test report", "give --weights a JUnit XML report, or a table of names and seconds"),
        "coverage" => new("a Cobertura or Clover report", AsCoverage),
        "report" => new("a JaCoCo report", AsCoverage),
        "CoverageSession" => new("an OpenCover report", AsCoverage),
        "html" or "HTML" => new("a web page", "download the file itself, or save the page's table as CSV"),
        "svg" => new("an SVG picture", NoData),
        "RDF" => new("RDF, such as a CIM grid model", AsGraph),
        "sbml" => new("SBML", AsGraph),
        _ => null,
    };

    private static ForeignFormat? OfJson(ReadOnlySpan<byte> head)
    {
        if (head[0] == '{' && JsonOutline.HasSeveralValues(head))
            return OfJsonLines(head);
        ForeignFormat? found = null;
        JsonOutline.Any(head, entry => (found = entry switch
        {
            { Depth: 1, Key: "type", Text: "Topology" } => new("TopoJSON", AsPlaces),
            { Depth: 1, Key: "geometryType", Text: ['e', 's', 'r', 'i', ..] } => new("Esri JSON", AsPlaces),
            { Depth: 1, Key: "_class", Text: "pandapowerNet" } => new("a pandapower network", "save it as a MATPOWER case"),
            { Depth: 1, Key: "nbformat" } => new("a Jupyter notebook", NoData),
            { Depth: 2, Key: "statementMap" } => new("an Istanbul report", AsCoverage),
            _ => null,
        }) is not null);
        return found;
    }

    private static ForeignFormat OfJsonLines(ReadOnlySpan<byte> head) => GeoJsonReader.Matches(head)
        ? new("a GeoJSON sequence", "save its features as one collection, as with 'ogr2ogr places.geojson FILE'")
        : new("JSON Lines", AsTable);
}
