using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace DomSet.Tests;

/// <summary>Places and vectors as other programs write them, and the answers that have distances.</summary>
public class PointFileTests
{
    private const string Features = """
        "features": [
         {"type": "Feature", "geometry": {"coordinates": [179.999, 10.0, 55], "type": "Point"}, "properties": {"name": "a", "tags": {"x": [1]}}},
         {"properties": {"name": "b"}, "type": "Feature", "geometry": {"type": "MultiPoint", "coordinates": [[-179.999, 10.0]]}},
         {"type": "Feature", "properties": {"name": "c"}, "geometry": {"type": "Point", "coordinates": [179.999, 10.1]}}]
        """;

    private const string Collection = """{"type": "FeatureCollection", """ + Features + "}";
    private const string Projected = """{"type": "FeatureCollection", """ + Features
        + """, "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::27700"}}}""";

    private const string Stops =
        "stop_id,stop_name,stop_lat,stop_lon,location_type\nA,Mill,50,8,0\nB,Mill,50.001,8,0\nC,Dam,51,8,\n";

    [Theory]
    [InlineData(Collection, "radius=300", "a-b c")]
    [InlineData(Projected, "metres=0.2", "a-c b")]
    [InlineData(Stops, "metres=200", "A-B C")]
    [InlineData("name;geom\na;POINT (8.001 50.5)\nb;point z(8.002 50.5 900)\nc;POINT(9.1 50.5)\n", "radius=100", "a-b c")]
    [InlineData("id,wkt\na,SRID=2263;POINT(1000000 200000)\nb,SRID=2263;POINT(1000300 200000)\n", "metres=100", "a-b")]
    [InlineData("name,x_km,y_km\na,0,0\nb,1.1,0\nc,3,0\n", "metres=1100", "a-b c")]
    [InlineData("name,x,y\na,8.001,50.5\nb,8.002,50.5\nc,50.5,8\n", "metric=sphere radius=100", "a-b c")]
    [InlineData("from,to,length_km\na,b,0.5\nb,c,0.7\n", "length=length_km metres=600", "a-b c")]
    [InlineData("NAME : t\nDIMENSION: 3\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n 1 0 0\n 2 1e0 1\n 3 0 -1.3\nEOF\n", "radius=1.35", "1-3 2")]
    [InlineData("word,d1,d2,d3\na,1,0,0\nb,2,0,0.1\nc,0,1,0\n", "metric=cosine radius=0.01", "a-b c")]
    [InlineData(",0,1,2\n0,1.0,0,0\n1,2,0,0.1\n2,0,1,0\n", "metric=cosine radius=0.01", "0-1 2")]
    [InlineData("0,1,2\n1.0,0,0\n2,0,0.1\n0,1,0\n", "metric=cosine radius=0.01", "1-2 3")]
    [InlineData("3 2\nking 1 0.5\nqueen 1 0.6\nfig -1 0\n", "metric=cosine radius=0.01", "king-queen fig")]
    [InlineData("id,text,embedding\na,Hi,\"[1.0, 0.0]\"\nb,Ho,\"[1, 1e-2]\"\nc,Hu,\"[0.0, 1]\"\n",
        "metric=cosine radius=0.01", "a-b c")]
    [InlineData("name,bits\na,11110000\nb,11100000\nc,00001111\n", "metric=tanimoto radius=0.25", "a-b c")]
    [InlineData("name,p,q\na,TRUE,FALSE\nb,TRUE,FALSE\nc,FALSE,TRUE\n", "metric=tanimoto radius=0", "a-b c")]
    [InlineData("0 0 0 0\n1 1 1 1\n9 9 9 9\n", "metric=euclidean radius=2", "1-2 3")]
    public void TheseAreReadWithoutADoubt(string text, string flags, string graph)
    {
        GraphFile file = Text.Read(text, Flags.Parse(flags));
        Assert.Equal(graph, Text.Named(file.Graph));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("name,lat,lon,x,y\na,1,1,5,5\nb,2,2,6,6\n", "radius=9", "taken from columns 2")]
    [InlineData("geom\nPOINT (0.1 0.5)\nPOINT (0.2 0.5)\n", "radius=0.2", "read as points in a plane")]
    [InlineData("station_id,lat,lon\n2,1,1\n5,2,2\n", "radius=9", "go by their row numbers")]
    [InlineData("x,y\n-83.03,42.31\n-82.98,42.30\n", "centers=1", "look like degrees")]
    [InlineData("a,b,label\n1,0.5,3\n2,0.5,4\n", "metric=cosine radius=1", "part of the vectors")]
    [InlineData(Stops + "D,Lift,,,3\n", "radius=9", "is no stop were left out: 1")]
    [InlineData("""{"type":"FeatureCollection","features":[{"type":"Feature","geometry":null}]}""", "radius=1", "left out: 1")]
    public void TheseGetAWarning(string text, string flags, string warning) =>
        Assert.Contains(warning, Assert.Single(Text.Read(text, Flags.Parse(flags)).Warnings), StringComparison.Ordinal);

    [Theory]
    [InlineData(Collection, "", "give Radius or Centers")]
    [InlineData("""{"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[0,0],[1,1]]]}}""", "radius=1", "centroids")]
    [InlineData("id,wkt\na,\"LINESTRING (0 0, 1 1)\"\n", "radius=1", "centroids")]
    [InlineData("x,y\n1,1\n2,2\n", "metres=5", "does not tell its own")]
    [InlineData("n,a,b\nu,1,2\nv,NaN,1\n", "metric=cosine radius=1", "line 3")]
    [InlineData("n,a,b\nu,1,2\nv,0,0\n", "metric=cosine radius=1", "line 3: the row is all zeros")]
    [InlineData("1 2 3\n1 2 3\n1 2\n", "metric=cosine radius=1", "line 3")]
    [InlineData("1 2\n1 2 3\n1 2 4\n1 2 5 6\n", "metric=euclidean radius=1", "line ")]
    [InlineData("NaN,NaN\n1,2\n3,4\n", "metric=cosine radius=1", "line 1")]
    [InlineData("n,v\na,[1 2]\nb,[1 2 3]\n", "metric=cosine radius=1", "line 3: the row has 3 numbers")]
    public void TheseAreRefused(string text, string flags, string reason) => Assert.Contains(reason,
        Assert.Throws<GraphFormatException>(() => Text.Read(text, Flags.Parse(flags))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("name,x,y\na,0,0\nb,3,4\nc,6,8\n", "", 5)]
    [InlineData("0.5 0\n3.5 4\n6.5 8\n9.5 12\n12.5 16\n", "", 10)]
    [InlineData("1 2\n2 3\n3 4\n4 5\n", "", 2)]
    [InlineData("from,to,km\na,b,2.5\nb,c,4\n", "length=km", 4)]
    [InlineData("site,home,km\ns,a,2\ns,b,7\nt,a,6\nt,b,0\n", "cover length=km", 6)]
    [InlineData(",a,b,c\na,0,3,4.5\nb,3,0,2\nc,4.5,2,0\n", "length=value", 3)]
    [InlineData(",a,b,c\ns,0,3,4.5\nt,3,5,2\n", "cover length=value", 4.5)]
    public void OneCenterHasThisRadius(string text, string flags, double radius) =>
        Assert.Equal(radius, Solver.Solve(Text.Read(text, Flags.Parse($"centers=1 {flags}")).Problem).Radius);

    [Fact]
    public void AFeedsStopsAreFoundInItsZip()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in new[] { ("shapes.txt", "shape_pt_lat,shape_pt_lon\n1,1\n"),
                ("stops.txt", Stops) })
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        Assert.Equal("A-B C", Text.Named(Text.Read(bytes.ToArray(), Flags.Parse("radius=200")).Graph));
    }

    [Fact]
    public void AnAnswerThatKnowsPointsByRowNumbersStillOpens()
    {
        Graph graph = Text.Read(Stops, Flags.Parse("radius=200")).Graph;
        foreach (string answer in new[] { "2\n1\n3\n", "vertex,member,dominator\n1,true,1\n2,false,1\n3,true,3\n",
            "2\nA\nC\n" })
        {
            Assert.Equal([0, 2], new VertexFiles(graph).ReadAnswer(new MemoryStream(Encoding.UTF8.GetBytes(answer))));
        }
    }

    [Fact]
    public void AnArrayIsReadInEachTypeAndOrder()
    {
        ReadOptions options = Flags.Parse("metric=euclidean radius=1");
        byte[] bigEndian = [.. new short[] { 1, 2, 1, 3, 9, 2 }.SelectMany(value => BitConverter.GetBytes(value).Reverse())];
        byte[][] arrays =
        [
            Npy("<f4", "False", "3, 2", Bytes<float>(1, 2, 1, 3, 9, 2)),
            Npy("<f8", "True", "3, 2", Bytes<double>(1, 1, 9, 2, 3, 2)),
            Npy("<f2", "False", "3, 2", Bytes((Half)1, (Half)2, (Half)1, (Half)3, (Half)9, (Half)2)),
            Npy("<i8", "False", "3, 2", Bytes<long>(1, 2, 1, 3, -9, 2)),
            Npy(">i2", "False", "3, 2", bigEndian),
            Npy("|b1", "False", "3, 4", [1, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 1]),
        ];
        Assert.All(arrays, array => Assert.Equal("1-2 3", Text.Named(Text.Read(array, options).Graph)));

        Refused("pickled", Npy("|O", "False", "3, 2", []));
        Refused("two dimensions", Npy("<f4", "False", "6,", new byte[24]));
        Refused("cut off in row 2", Npy("<f4", "False", "900000000, 2", new byte[12]));
        Refused("row 2 (index 1) has NaN", Npy("<f4", "False", "2, 1", Bytes(1, float.NaN)));

        void Refused(string reason, byte[] array) =>
            Assert.Contains(reason, Assert.Throws<GraphFormatException>(() =>
                Text.Read(array, options)).Message, StringComparison.Ordinal);

        static byte[] Bytes<T>(params T[] values)
            where T : struct => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

        static byte[] Npy(string type, string byColumns, string shape, byte[] data)
        {
            byte[] header =
                Encoding.ASCII.GetBytes($"{{'descr': '{type}', 'fortran_order': {byColumns}, 'shape': ({shape}), }}\n");
            return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. data];
        }
    }

    [Fact]
    public void AnswersHaveTheDistanceToTheNearestMemberAndReadBack()
    {
        Problem problem = Text.Read("name,x,y\na,0,0\n\"b\"\"\",6,0\nc,10,0\n", Flags.Parse("radius=7"))
            .Problem with
        { Required = [0, 2] };
        Solution solution = Solver.Solve(problem);
        Assert.Equal("vertex,member,dominator,distance\na,true,a,0\n\"b\"\"\",false,c,4\nc,true,c,0\n",
            Written(GraphFormat.Csv));
        JsonElement feature = JsonElement.Parse(Written(GraphFormat.GeoJson)).GetProperty("features")[1];
        Assert.Equal("[6,0]", feature.GetProperty("geometry").GetProperty("coordinates").ToString());
        Assert.Equal(4, feature.GetProperty("properties").GetProperty("distance").GetDouble());
        Assert.Equal("b\"", feature.GetProperty("properties").GetProperty("vertex").GetString());
        foreach (GraphFormat format in new[] { GraphFormat.Csv, GraphFormat.GeoJson })
        {
            Assert.Equal([0, 2],
                new VertexFiles(problem.Graph).ReadAnswer(new MemoryStream(Encoding.UTF8.GetBytes(Written(format)))));
        }

        string Written(GraphFormat format)
        {
            using var stream = new MemoryStream();
            solution.Write(problem, stream, format);
            return Encoding.UTF8.GetString(stream.ToArray());
        }
    }
}
