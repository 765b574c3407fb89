using System.Text;

namespace DomSet.Tests;

/// <summary>No flag is ignored, no cell is dropped unseen, and the result makes sense.</summary>
public class GuardTests
{
    private const string Relatives = "FID1\tID1\tFID2\tID2\tKinship\n";

    [Theory]
    // Flags
    [InlineData("p ds 2 1\n1 2\n", "header=yes", "HasHeader = true has changed nothing")]
    [InlineData("a,b\nb,c\n", "transpose", "Transpose has changed nothing")]
    [InlineData("a: b c\nb: c\n", "header=yes format=AdjacencyList", "has changed nothing")]
    // Cells
    [InlineData("from,to,km\n1,2,5\n2,3\n3,4,1\n", "", "line 3 has 2 cells")]
    [InlineData("name,x,y,kind\na,0.5,0,k\nb,1.5,1", "radius=2", "line 3 has 3 cells")]
    [InlineData("source target km\nann Old Mill 2\nbo cy 1\nOld Mill bo 4\n", "", "quotes")]
    [InlineData("source,target,linked\na,b,1\na,c,0\nb,d,1\n", "", "\"linked!=0\"")]
    [InlineData("source,target,km\na,b,3\nb,c,8\nc,d,2\n", "centers=1", "Length \"km\"")]
    [InlineData("x,y,range\n0.5,0,3\n1.5,1,9\n", "radius=2", "\"range\" was not used")]
    [InlineData("e0,e1,e2,e3,score\n.1,.2,.3,.1,.9\n.1,.2,.4,.1,.1\n", "metric=cosine radius=1", "\"score\"")]
    [InlineData("1999,.1,.2,.3,.1\n2004,.1,.2,.4,.1\n", "metric=cosine radius=1", "column 1 was read as part")]
    [InlineData("chr1,pos1,chr2,pos2\nX,5,X,9\nY,5,X,9\nY,9,X,5\n", "", "Columns")]
    [InlineData("13.4,52.5\n13.4001,52.5\n", "metric=sphere radius=99", "read as the latitude")]
    // Sense
    [InlineData("source,target,lab\nx,x,p\nx,x,q\nx,x,r\nx,y,s\n", "", "join a vertex to itself")]
    [InlineData("source,target,ani\na,b,0.99\nb,c,0.97\n", "where=ani>95", "no edge is left")]
    [InlineData("x,y\n0.5,0\n7.5,1\n", "radius=2", "nothing is within")]
    [InlineData("0,1,2,3\n7,3,9,2\n4,8,1,6\n", "cover where=value<3", "HasHeader")]
    [InlineData("source,target,min\na,b,3\nb,a,9\n", "length=min radius=5", "not symmetric")]
    [InlineData("TN:b\nSF:f\nDA:1,2\nDA:2,1\nend_of_record\nTN:a\nSF:f\nDA:1,1\nend_of_record\n", "", "zerocounters")]
    [InlineData("TN:a\nSF:f\nDA:1,1\nBRDA:1,0,0,1\nend_of_record\nTN:b\nSF:f\nDA:2,1\nend_of_record\n", "", "branches")]
    [InlineData("""{"files":{"f":{"contexts":{"1":["t::a|run"],"2":["t::b|run"]}}}}""", "", "COVERAGE_CORE=ctrace")]
    [InlineData("""{"files":{"f":{"executed_branches":[],"contexts":{"1":["t::a|run","t::b|run"]}}}}""", "", "branches")]
    [InlineData("""{"files":{"f":{"mutants":[{"status":"Timeout","coveredBy":["1","2"]}]}}}""", "", "timed out")]
    public void ADoubtIsNamed(string text, string flags, string warning) =>
        Assert.Contains(Text.Read(text, Flags.Parse(flags)).Warnings, found =>
            found.Contains(warning, StringComparison.Ordinal));

    [Theory]
    [InlineData("# who whom\nann bo\nbo cy\ncy ann\n", "header=yes", "ann-bo ann-cy bo-cy")]
    [InlineData("# p,q\n1,2\n2,3\n", "header=yes", "1-2 2-3")]
    [InlineData("#p q\n1 2 0.5\n2 3 0.7\n", "header=yes", "1-2 2-3")]
    [InlineData("# my graph\nfrom to\n1 2\n2 3\n", "header=yes", "1-2 2-3")]
    [InlineData("# east north\n0.5 0\n1 0\n", "header=yes radius=1", "1-2")]
    [InlineData("0,1,2,3,4\n7,3,9,9,8\n4,8,1,9,7\n", "header=yes cover where=value<4", "1>1 2>2 0 3 4")]
    [InlineData(Relatives + "f\t1\tf\t2\t.3\nf\t1\tg\t1\t.3\n", "where=Kinship>.1", "f 1-f 2 f 1-g 1")]
    [InlineData(Relatives + "f\t1\tf\t2\t.3\nf\t1\tg\t3\t.3\n", "where=Kinship>.1", "1-2 1-3")]
    [InlineData("#FID1 IID1 FID2 IID2 K\nf a f b .3\ng a g b .3\n", "where=K>.1", "f a-f b g a-g b")]
    [InlineData("FID ID1 ID2 K\nf a b .3\ng a b .3\n", "where=K>.1", "f a-f b g a-g b")]
    [InlineData("FID,ID1,ID2\n0,a,b\n1,b,c\n", "", "a-b b-c")]
    [InlineData("test,line\nRun(x: 1),f\nRun(x: 2),g\n", "cover", "Run(x: 1)>f Run(x: 2)>g")]
    [InlineData("id,a,b,c,d,q\nu,0,0,0,0,9\nv,1,0,0,0,50\n", "metric=euclidean radius=1 columns=2-5", "u-v")]
    [InlineData("n,1-2,3-4\nx,a,b\ny,b,c\n", "columns=1-2,3-4", "a-b b-c")]
    [InlineData("site,home,km\ns,h,2\ns,i,9\nt,i,1\n", "cover length=km metres=2000", "s>h t>i")]
    [InlineData("TN:t,\nSF:f\nDA:1,1\nend_of_record\nTN:t;\nSF:f\nDA:2,1\nend_of_record\n", "", "t,>f:1 t;>f:2")]
    [InlineData("""{"files":{"f":{"contexts":{"1":["os"],"2":["os|t::a[x|y]@db|run","os|t::b|run"]}}}}""", "", "t::a[x|y]>f:2 t::b>f:2")]
    [InlineData("""{"files":{"f":{"mutants":[{"id":"m","status":"Timeout","coveredBy":["t"]}]}}}""", "", "t>f#m")]
    public void AFileIsReadRightlyAndWithoutAWarning(string text, string flags, string graph)
    {
        GraphFile file = Text.Read(text, Flags.Parse(flags));
        Assert.Equal((graph, ""), (Text.Named(file.Graph), string.Join('\n', file.Warnings)));
    }

    [Theory]
    [InlineData("{\"a\":1}\n{\"a\":2}\n", "JSON Lines")]
    [InlineData("\u001e{\"type\":\"Feature\"}\n", "GeoJSON sequence")]
    [InlineData("<?xml version='1.0'?><!-- <x> --><k:kml xmlns:k='k'/>", "KML")]
    [InlineData("{\"type\":\"Topology\"}", "TopoJSON")]
    [InlineData("SQLite format 3\0GPKG", "GeoPackage")]
    [InlineData("\0\0\u0027\n\0\0", "shapefile")]
    [InlineData("<NUMBER OF NODES> 2\n<END OF METADATA>\n1 2 ;\n", "TNTP")]
    [InlineData("0, 100.0\n1,'A'\n0 / END OF BUS DATA\n", "PSS/E")]
    [InlineData(">one\nACGT\n>two\nACGA\n", "FASTA")]
    [InlineData("[JUNCTIONS]\n1 5\n[PIPES]\n1 1 2\n", "EPANET")]
    public void AForeignFileIsCalledWhatItIs(string text, string name) => Assert.Contains(name,
        Assert.Throws<GraphFormatException>(() => Text.Read(Encoding.Latin1.GetBytes(text))).Reason,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("n")]
    [InlineData("")]
    public void ALargeFileThatIsCutOffInItsLastRowGetsAWarning(string prefix)
    {
        string rows = string.Concat(Enumerable.Range(1, 20_000).Select(row => $"{prefix}{row},{prefix}{row + 1},7\n"));
        GraphFile file = Text.Read($"from,to,km\n{rows}{prefix}5,{prefix}1", new ReadOptions { SmallInputBytes = 0 });
        Assert.StartsWith("line 20002 has 2 cells", Assert.Single(file.Warnings), StringComparison.Ordinal);
    }
}
