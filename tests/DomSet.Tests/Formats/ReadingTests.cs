using System.Text;
using DomSet.Graphs;

namespace DomSet.Tests;

/// <summary>One input for each rule that chooses, doubts or refuses a reading.</summary>
public class ReadingTests
{
    private const string Distances = "a-b c-d";

    [Theory]
    // Columns
    [InlineData(",p,q\n0,7,8\n1,8,9\n", "", "7-8 8-9")]
    [InlineData(",0,1\n0,7,8\n1,8,9\n2,9,5\n", "", "5-9 7-8 8-9")]
    [InlineData("\"\",\"who\",\"whom\"\n\"1\",\"ann\",\"bo\"\n\"2\",\"bo\",\"cy\"\n", "", "ann-bo bo-cy")]
    [InlineData("\"V1\" \"V2\"\n\"1\" 5 6\n\"2\" 6 7\n", "", "5-6 6-7")]
    [InlineData("from to\n1 ann bo\n2 bo cy\n", "", "ann-bo bo-cy")]
    [InlineData("from to\n1 2 5\n2 3 7\n2 4 2\n", "", "1-2 2-3 2-4")]
    [InlineData("protein1 protein2 score\np7 q3 150\nq3 r1 900\n", "", "p7-q3 q3-r1")]
    [InlineData("gene_a,gene_b\nTP53,MDM2\nMDM2,ATM\n", "", "ATM-MDM2 MDM2-TP53")]
    [InlineData("n,drugA,drugB\n1,x1,y1\n2,y1,z1\n3,z1,w1\n", "", "w1-z1 x1-y1 y1-z1")]
    [InlineData("sep=|\nfrom|to\na,1|b,2\n", "", "a,1-b,2")]
    [InlineData("km,here,there\n1.5,a,b\n2.5,b,c\n", "columns=there,HERE directed", "b>a c>b")]
    [InlineData("9 a b\n9 b c\n", "columns=2,3 transpose directed", "b>a c>b")]
    [InlineData("#id\tleft end\tright end\n1\ta\tb\n", "columns=3,2", "a-b")]
    [InlineData(",Unnamed: 0,p,q\n0,0,7,8\n1,1,8,9\n", "", "7-8 8-9")]
    [InlineData("  shop depot\n0   7     8\n1   7     9\n", "", "7-8 7-9")]
    [InlineData("\"from\" \"to\"\n\"4\" 1 2\n\"1\" 2 3\n", "", "1-2 2-3")]
    [InlineData("| who | whom |\n|:--|--:|\n| a | b |\n| b | c |\n", "", "a-b b-c")]
    [InlineData(" who | whom\n-----+-----\n a | b\n b | c\n(2 rows)\n", "", "a-b b-c")]
    [InlineData("test,function\nt1,f\nt2,f\n", "cover", "t1>f t2>f")]
    [InlineData("from,to\np,col\ncol,q\n", "", "col-p col-q")]
    // Lists, and what looks like them
    [InlineData("# GMT Mon\n0 1 2\n1 2\n2\n", "", "0-1 0-2 1-2")]
    [InlineData("a 2\nb {}\nc {'w': 4}\nb 0\nc 0\nd 0\n", "", "a-b a-c d")]
    [InlineData("0 3 wards ID\n7 2\n8 9\n8 1\n7\n9 1\n7\n", "", "7-8 7-9")]
    [InlineData("0 3 wards ID\n1 3 0.5\n3 1 0.5\n", "", "1-3 2")]
    [InlineData("A binds B\nB pp C\nC pp D E\n", "", "A-B B-C C-D C-E")]
    [InlineData("t1:2 3 4\nt2:\nt3:4\n", "cover", "t1>2 t1>3 t1>4 t3>4 t2")]
    [InlineData("a.py::t1: f g\na.py::t2: g\n", "cover", "a.py::t1>f a.py::t1>g a.py::t2>g")]
    [InlineData("GO:1 x1\nGO:2 x1\nGO:2 x2\n", "cover", "GO:1>x1 GO:2>x1 GO:2>x2")]
    [InlineData("k1 7\nk2 2 5\nk3 1 2 7\n", "cover", "k1>7 k2>2 k2>5 k3>1 k3>2 k3>7")]
    // Ordinary weighted lists
    [InlineData("1 2 0.5\n1 3 0.25\n2 3 0.75\n", "", "1-2 1-3 2-3")]
    [InlineData("2 1 5\n3 1 2\n4 2 1\n5 2 3\n6 3 4\n", "", "1-2 1-3 2-4 2-5 3-6")]
    [InlineData("hub,a,3\nhub,b,1\nhub,c,2\nhub,d,2\n", "header=no", "a-hub b-hub c-hub d-hub")]
    [InlineData("1.1 1.2\n1.2 2.1\n2.1 1.1\n", "", "1.1-1.2 1.1-2.1 1.2-2.1")]
    // Quotes and marks
    [InlineData("from,to\n\"5\\\" pipe\",b\nb,\"say \\\"hi\\\"\"\n", "", "5\" pipe-b b-say \"hi\"")]
    [InlineData("from,to\n\"C:\\\",b\n12\" disc,b\n", "", "12\" disc-b C:\\-b")]
    [InlineData("from,to\na,b\n# a,c\n# just a remark\nb,c\n", "", "a-b b-c")]
    [InlineData("from,to,note\na,b,\"x;y\nz;w\nu;v\"\nb,c,\"k;l\nm;n\"\n", "", "a-b b-c")]
    [InlineData("graph [ node [ id 1 label \"a \\\"b\\\"\" ] node [ id 002 label \"c\" ] edge [ source 01 target 2 ] ]",
        "", "a \"b\"-c")]
    [InlineData("from,to\n#a,#b\n#b,#c\n", "", "#a-#b #b-#c")]
    [InlineData("#a b\nb c\n", "", "#a-b b-c")]
    [InlineData("#who,whom\na,b\n", "header=yes", "a-b")]
    [InlineData("#k: f\nm: f g\n", "cover", "#k>f m>f m>g")]
    [InlineData("a &amp; 3\n&amp; b 4\n", "", "&amp;-a &amp;-b")]
    // Conditions
    [InlineData("a b {'w': 3, 'kind': 'p, q'}\nb c {'w': 1, 'kind': 'z'}\n", "where=w>2", "a-b c")]
    [InlineData("from,to,open\na,b,True\nb,c,FALSE\nc,d,1\n", "where=open=true", "a-b c-d")]
    [InlineData("from,to,d\na,b,1\nb,c,-1\n", "where=d<5 where=d>=0", "a-b c")]
    [InlineData("from,to,r\na,b,-0.5\nb,c,-0.25\nc,d,0.75\n", "where=r<0.5", "a-b b-c d")]
    [InlineData("from,to,d,kind\na,b,1,road\nb,c,2,ferry\nc,d,3,road\n", "where=d<3 where=kind!=ferry", "a-b c d")]
    [InlineData("from;to;d\na;b;0,5\nb;c;1,250\n", "where=d>1.2 where=d<1.3", "b-c a")]
    [InlineData("from,to,d\na,b,7.5\nb,c,\"1,250\"\n", "where=d>1000", "b-c a")]
    [InlineData("3 2\n1 2 5\n2 3 0\n", "where=weight=0", "2-3 1")]
    [InlineData("a pp b\nb pd c\n", "where=interaction=pd", "b-c a")]
    [InlineData("p sp 3 2\na 1 2 5\na 2 3 9\n", "where=value<6", "1-2 3")]
    [InlineData("*Vertices 3\n*Edges\n1 2 5\n2 3\n", "where=value>=2", "1-2 3")]
    [InlineData("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0\n3 2 4\n", "where=value<1", "1-2 3")]
    [InlineData("graph { edge [w=1]; a -- b; b -- c [w=5] }", "where=w<2", "a-b c")]
    // Matrices of distances
    [InlineData(",a,b,c,d\na,0,0,9,9\nb,0,0,9,9\nc,9,9,0,1\nd,9,9,1,0\n", "where=value<=1", Distances)]
    [InlineData("a b c d\na 0 1 9 9\nb 1 0 9 9\nc 9 9 0 1\nd 9 9 1 0\n", "where=value<=1", Distances)]
    [InlineData("4\na 0 1 9 9\nb 1 0 9 9\nc 9 9 0 1\nd 9 9 1 0\n", "where=value<=1", Distances)]
    [InlineData("a,b,c,d\n1,.9,.1,.1\n.9,1,.1,.1\n.1,.1,1,.9\n.1,.1,.9,1\n", "where=value>.5", Distances)]
    [InlineData("4\na\nb 1\nc 9 9\nd 9 9 1\n", "where=value<=1", Distances)]
    [InlineData("a 0\nb 1 0\nc 9 9 0\nd 9 9 1 0\n", "where=value<=1", Distances)]
    [InlineData("  a b c\nb 1\nc 9 9\nd 9 9 1\n", "where=value<=1", Distances)]
    [InlineData("4\na 1 9 9\nb 9 9\nc 1\nd\n", "where=value<=1", Distances)]
    [InlineData(",a,b,c,d\na,,,,\nb,1,,,\nc,9,9,,\nd,9,9,1,\n", "where=value<=1", Distances)]
    [InlineData(",a,b,c,d\na,0,1,9,9\nb,NA,0,9,9\nc,NA,NA,0,1\nd,NA,NA,NA,0\n", "where=value<=1", Distances)]
    [InlineData("1\n9 9\n9 9 1\n", "where=value<=1", "1-2 3-4")]
    [InlineData("0 1 9 9\n0 9 9\n0 1\n0\n", "where=value<=1", "1-2 3-4")]
    [InlineData("3\n30\n11 1\n25 9 9\n", "where=value<=1", "11-30 25")]
    [InlineData("name,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "", "a-b b-c")]
    [InlineData(",V1,V2,V3\n1,FALSE,TRUE,FALSE\n2,TRUE,FALSE,FALSE\n3,FALSE,FALSE,FALSE\n", "", "1-2 3")]
    // Covers
    [InlineData("1 2\n2 2\n2 3\n", "cover", "1>2 2>2 2>3")]
    [InlineData("t1: f g\nt2: g\nt3:\n", "cover", "t1>f t1>g t2>g t3")]
    [InlineData("t1,f,g,h\nt2,g\n", "cover", "t1>f t1>g t1>h t2>g")]
    [InlineData("test,f,g,h\nt1,x,,x\nt2,,x,\n", "cover", "t1>f t1>h t2>g")]
    [InlineData("1 0 1\n0 1 0\n", "cover transpose", "1>1 2>2 3>1")]
    [InlineData("home,p,q\nh1,3,9\nh2,9,0\nh3,9,9\n", "cover where=value<5", "h1>p h2>q h3")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 3\n1 1\n", "cover", "1>1 1>3 2 2")]
    [InlineData("4 3\n1 2 3\n2 3 4\n1 3 4\n", "format=HittingSet", "1>1 1>3 2>1 2>2 3>1 3>2 3>3 4>2 4>3")]
    // Points
    [InlineData("0 0\n3 4\n9 9\n", "radius=5", "1-2 3")]
    [InlineData("0.1 0\n0.4 0\n", "radius=0.3", "1-2")]
    [InlineData("id,x,y,z\np,0,0,0\nq,0,0,2\nr,0,1,0\n", "radius=1", "p-r q")]
    [InlineData("Stops\n\nLng;Name;Lat\n179,9995;east;0\n-179,9995;west;0\n", "radius=112", "east-west")]
    [InlineData("stop_lat,stop_lon\n89.9995,0\n89.9995,180\n", "radius=112", "1-2")]
    [InlineData("e,n,town\n0,0,p\n1,0,q\n", "radius=1 columns=e,n names=town", "p-q")]
    [InlineData("x_ft,y_ft\n913175,120121\n913175,121121\n", "metres=305", "1-2")]
    // Structure and attributes
    [InlineData("{\"edges\": [{\"from\": 1, \"to\": 2, \"source\": \"survey\"}]}", "", "1-2")]
    [InlineData("{\"links\": [{\"source\": 1, \"target\": 2, \"properties\": {\"source\": \"map\"}}]}",
        "where=source=map", "1-2")]
    [InlineData("{\"multigraph\": false, \"graph\": {\"edges\": [7]}, \"links\": [{\"source\": 1, \"target\": 2, \"directed\": false}]}",
        "directed", "1>2")]
    [InlineData("{\"edges\": [{\"source\": 1, \"target\": 2, \"undirected\": true}, {\"source\": 2, \"target\": 3}]}",
        "directed",
        "1>2 2>1 2>3")]
    [InlineData("{\"adjacency\": [[{\"id\": \"b\"}], []], \"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}]}", "directed", "a>b")]
    [InlineData("graph [ node [ id 1 ID 9 ] node [ id 2 ] edge [ Source \"map\" source 1 target 2 ] ]", "", "1-2")]
    [InlineData("graph { a -- b [W=9, w=1]; b -- c [w=9, W=1] }", "where=w<2", "a-b c")]
    [InlineData("strict graph { a -- b [w=1]; b -- a [w=5]; b -- c [w=1]; b -- c }", "where=w<2", "b-c a")]
    [InlineData("graph { subgraph s { a } subgraph s { b } c -- subgraph s { } }", "", "a-c b-c")]
    [InlineData("graph { subgraph s { edge [w=1] } edge [w=5] subgraph s { a -- b } b -- c }", "where=w<2", "a-b c")]
    [InlineData("mpc.branch = [1 2 0 0 0 0 0 0 0 0 1; 2 3 0 0 0 0 0 0 0 0 1];\nmpc.bus = [1 3; 2 1; 3 4];\n", "", "1-2 3")]
    // Faults of other formats
    [InlineData("*Vector v\n*Vertices 2\n5\n6\n*Network n\n*Date today\n*Vertices 2\n*Arcslist\n1 -2\n", "", "1-2")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n% 7 7 1\n% MatrixMarket by us\n2 2 1\n1 2 -Inf\n", "",
        "1-2")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n% 3 3 2\n2 2 1\n1 3 1\n", "", "1-3 2")]
    [InlineData("3 6 100\n2 2\n1 1 3\n2\n", "", "1-2 2-3")]
    [InlineData("% bip unweighted\n% 1 1 2\n1 1\n", "cover", "1>1 2")]
    [InlineData("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] directed 1 ]", "directed", "1>2")]
    [InlineData("{\"links\": [[1, 2]], \"directed\": false}", "directed", "1>2 2>1")]
    [InlineData("<graphml><graph edgedefault='directed'><node id='a'><graph edgedefault='undirected'><node id='b'/>"
        + "<edge source='a' target='b'/></graph></node><node id='c'/><edge source='b' target='c'/></graph></graphml>",
        "directed", "a>b b>a b>c")]
    [InlineData("<graphml><key id='k' attr.name='name'/><graph><node id='a'><data key='k'>Mill</data></node></graph></graphml>", "names=name", "Mill")]
    [InlineData("mpc.bus = [1;2];\nmpc.branch = [];\nmpc.bus_name = {\n'Mill';\n'St John''s';\n};\n", "names=bus_name",
        "Mill St John's")]
    public void AFileIsReadRightlyAndWithoutAWarning(string text, string flags, string graph)
    {
        GraphFile file = Text.Read(text, Flags.Parse(flags));
        Assert.Equal((graph, ""), (Text.Named(file.Graph), string.Join('\n', file.Warnings)));
    }

    [Theory]
    [InlineData("1 1 a b\n1 1 b c\n2 2 c d\n2 2 d a\n", "", "--columns")]
    [InlineData("a b 1\na b 2\na b 3\nb c 4\na b 5\n", "", "repeat")]
    [InlineData("a a\nb b\nc c\nc a\n", "", "loops")]
    [InlineData("0,11,12\n1,12,13\n2,13,11\n3,14,11\n", "", "counts the rows")]
    [InlineData("1 7 8 1\n1 8 9 1\n1 9 6 1\n2 7 9 1\n2 6 8 1\n2 6 7 1\n", "header=no", "hardly varies")]
    [InlineData("1.5,p,q\n2.5,p,r\n", "", "decimal")]
    [InlineData("km,here,there\n1.5,p,q\n2.5,p,r\n", "header=yes", "2 \"here\"")]
    [InlineData("distance,here,there\n15,p,q\n25,p,r\n", "", "measure")]
    [InlineData("x,y\n10,20\n30,40\n", "header=yes", "--radius")]
    [InlineData("Id,Label\n1,Mill\n2,Ford\n3,Inn\n", "header=yes", "table of vertices")]
    [InlineData("Boston Salem\nNew York Boston\nSalem Lynn\n", "", "further cells")]
    [InlineData("from,to,km\nRoy, J.,ann,3\nann,bo,4\nbo,cy,5\n", "", "line 2 has more cells")]
    [InlineData("ann likes bo\nbo likes cy\ncy likes ann\n", "", "--format sif")]
    [InlineData("a,b,.1\na,c,.2\na,d,.3\nb,c,.4\nb,d,.5\nc,d,.6\n", "", "--where")]
    [InlineData("from,to,d\np,x,1\np,y,2\np,z,3\nq,x,4\nq,y,5\nq,z,6\n", "", "--cover")]
    [InlineData("from,to,d\np,x,1\np,y,2\np,z,3\nq,x,4\nq,y,5\nq,z,6\n", "cover", "--where")]
    [InlineData(",a,b,c\na,0,2,3\nb,2,0,4\nc,3,4,0\n", "header=yes", "--where")]
    [InlineData("a\nb .1\nc .2 .3\n", "", "--where")]
    [InlineData("from,to,d\na,b,1\nb,c,NA\n", "where=d<2", "line 3")]
    [InlineData("from,to\n1,2.0\n2,3.0\n", "", "1.0")]
    [InlineData("from,to\n1,2\n2.0,3\n", "", "look alike")]
    [InlineData("from,to\na,b\n% fat,b\n", "", "line 3")]
    [InlineData("from,to\n\"a,b\nc\",d\n", "", "stray quote")]
    [InlineData("name,x,y\np,0,0\np,1,1\n", "radius=1", "row numbers")]
    [InlineData("x,y\n11.5,48.1\n11.6,48.2\n", "radius=500", "degrees")]
    [InlineData("1 5 5\n2 6 6\n3 9 9\n", "radius=2", "columns 2, 3")]
    [InlineData("0,1\n0,2\n2,3\n", "", "--header")]
    [InlineData("from to\n1 2 5\n2 3 7\n3 4 2\n", "", "--columns")]
    [InlineData("2,5,6\n0,5,7\n1,5,8\n", "", "counts the rows")]
    [InlineData("zone,kind,lon,lat\nn,oak,11.5,48.1\ns,elm,11.6,48.2\n", "", "--radius")]
    [InlineData("test,file,line\nt1,a.py,4\nt2,a.py,9\n", "cover", "part of a name")]
    [InlineData("from,to,d\np,x,1\np,y,2\nq,x,4\nq,y,5\n", "where=d<3", "--cover")]
    [InlineData(",a,b\na,0,-1\nb,-1,0\n", "where=value<5", "negative")]
    [InlineData("from,to,kind\na,b,Road\n", "where=kind=road", "\"Road\"")]
    [InlineData("x,y\n913175,120121\n1067382,272844\n", "radius=500", "feet")]
    [InlineData("x_ft,y_ft\n0,0\n900,0\n", "radius=500", "500ft")]
    public void ADoubtfulReadingGetsAWarning(string text, string flags, string hint) =>
        Assert.Contains(Wording.Of(hint), string.Join('\n', Text.Read(text, Flags.Parse(flags)).Warnings));

    [Theory]
    [InlineData("[1, 2]\n[2, 3]\n", "", "brackets")]
    [InlineData("0.5 0.25\n0.75 0.125\n", "", "--radius")]
    [InlineData("town,latitude,longitude\np,50,8\n", "header=yes", "2 \"latitude\"")]
    [InlineData(",p,q\nh1,3,9\nh2,9,1\nh3,2,2\n", "", "--cover")]
    [InlineData("1 0 1 0\n0 1 0 1\n", "", "--cover")]
    [InlineData("from,to,d\na,b,1\n", "where=e<1", "3 \"d\"")]
    [InlineData("from,to,d\na,b,far\n", "where=d<1", "line 2")]
    [InlineData("from,to,d\na,b,\"1,250\"\n", "where=d<2", "thousands")]
    [InlineData("from,to\na,b\n", "columns=1,5", "--columns")]
    [InlineData("graph { a -- b [km=1] }", "where=miles<1", "\"km\"")]
    [InlineData("graph { a -- b [km=1]; b -- c }", "radius=1 length=km", "no \"km\"")]
    [InlineData("from,to,km\na,b,-1\n", "radius=1 length=km", "not negative")]
    [InlineData("1: 2\n2: 1\n", "where=value<1", "no attributes")]
    [InlineData("p ds 2 1\n1 2\n", "columns=1,2", "--columns")]
    [InlineData("p ds 2 1\n1 2\n", "names=label", "--names")]
    [InlineData("graph [ node [ id 1 n \"a\" ] node [ id 2 n \"a\" ] ]", "names=n", "share")]
    [InlineData("graph { a -- b }", "radius=1", "--length")]
    [InlineData("from,to,km\n1,2,3\n", "radius=1", "--length")]
    [InlineData("lat,lon\n100,8\n", "radius=1", "line 2")]
    [InlineData("name,x,y\np,1,\n", "radius=1", "line 2")]
    [InlineData("name,x,y\np,1,5,2,5\n", "radius=1", "line 2")]
    [InlineData("4\na\nb 1\nc 2 3\n", "where=value<1", "cut off")]
    [InlineData("dl\nn=3\ndata:\n1 2\n", "", "UCINET")]
    [InlineData("# a\nb\nc\n# b\nc\nd\n", "", "LGL")]
    [InlineData("# 1\n2 5\n3 7\n# 2\n3 1\n", "", "LGL")]
    [InlineData("LEDA.GRAPH\nstring\nint\n-1\n", "", "LEDA")]
    [InlineData("c x\np cnf 2 1\n1 -2 0\n", "", "CNF")]
    [InlineData("&DI?AO?\n", "", "digraph6")]
    [InlineData("0 HEAD\n1 SOUR x\n0 TRLR\n", "", "GEDCOM")]
    [InlineData("# name: A\n# type: sparse matrix\n# nnz: 1\n1 2 1\n", "", "Octave")]
    [InlineData("#TYPE multiplex\n#EDGES\na,b,work\n", "", "multiplex")]
    [InlineData("1 a\n2 b\n#\n1 2\n", "", "TGF")]
    [InlineData("Minimize\n obj: x + y\nSubject To\n c: x + y >= 1\nEnd\n", "", "linear program")]
    [InlineData("4\n1 1\n2\n2 1\n1\n3 0\n", "", "cut off")]
    [InlineData("{\"graph\": {\"nodes\": {}, \"hyperedges\": []}}", "", "hyperedges")]
    public void AContradictedReadingIsRefused(string text, string flags, string hint) =>
        Assert.Contains(Wording.Of(hint), Assert.Throws<GraphFormatException>(() => Text.Read(text, Flags.Parse(flags)))
            .Message);

    [Theory]
    [InlineData("where=d")]
    [InlineData("where=d<far")]
    [InlineData("where=d=<1")]
    [InlineData("length=km")]
    [InlineData("columns=1")]
    [InlineData("radius=-1")]
    [InlineData("radius=1 cover")]
    [InlineData("radius=1 directed")]
    public void OptionsThatMakeNoSenseAreRefused(string flags) =>
        Assert.Throws<ArgumentException>(() => Text.Read("1 2\n", Flags.Parse(flags)));

    [Fact]
    public void EveryLineAndColumnHasARole()
    {
        const string Table = "Roads of the north\n# checked\n,from,to,km,note\n---\n0,a,b,1,x\n# lost\n1,b,c,9,y\n";
        Formats.TableAccount account = Text.Read(Table, Flags.Parse("where=km<5")).Account;
        Assert.Equal("RowIndex End End Value Unused", string.Join(' ', account.Columns().Select(column => column.Role)));
        Assert.Equal("1 Title, 2 Comment, 3 Header, 4 Rule, 6 Comment",
            string.Join(", ", account.DroppedLines().Select(line => $"{line.Line} {line.Role}")));
    }

    [Fact]
    public void MessagesNameOptionsAndLeaveTheUsersTextAlone()
    {
        Assert.EndsWith("HasHeader = false or HasHeader = true settles it",
            Assert.Single(Text.Read("0,1\n0,2\n2,3\n").Warnings));
        string error = Assert.Throws<GraphFormatException>(() =>
            Text.Read("from,to\na,b\n", Flags.Parse("columns=--cover,to"))).Reason;
        Assert.StartsWith("Columns names no column with \"--cover\"", error);
        var both = new Problem(Generators.Grid(2, 2)) { Connected = true, Fold = 2 };
        Assert.Equal("Connected cannot be combined with Fold.",
            Assert.Throws<NotSupportedException>(() => Solver.Solve(both)).Message);
    }

    [Fact]
    public void ALongMetisFileWhoseHeadLooksLikeEdgesIsStillMetis()
    {
        const int Side = 2500;
        Graph graph = Graph.FromEdges(2 * Side,
            [.. Enumerable.Range(0, 3 * Side).Select(edge => (edge / 3, Side + (edge / 3 + 7 * (edge % 3)) % Side))]);
        GraphFile file = Text.Read(Text.Of(graph, GraphFormat.Metis).Replace("% METIS\n", ""));
        Assert.Equal((GraphFormat.Metis, graph.EdgeCount), (file.Format, file.Graph.EdgeCount));
    }

    [Fact]
    public void AGuessedCodePageIsAnnouncedAndCanBeCorrected()
    {
        Encoding greek = CodePagesEncodingProvider.Instance.GetEncoding(1253);
        byte[] bytes = greek.GetBytes("from,to\nΑθήνα,Πάτρα\n");
        Assert.Contains("Encoding", Assert.Single(Text.Read(bytes).Warnings));
        GraphFile file = Text.Read(bytes, new ReadOptions { Encoding = greek });
        Assert.Equal(("Αθήνα-Πάτρα", 0), (Text.Named(file.Graph), file.Warnings.Count));
        Assert.Throws<GraphFormatException>(() => Text.Read(bytes, new ReadOptions { Encoding = Encoding.ASCII }));
        Assert.Empty(Text.Read(greek.GetBytes("# Αθήνα only in a remark\n1 2\n")).Warnings);
    }

    [Fact]
    public void PairsUnderAHittingSetHeaderAreAGraphOnlyWhereOneIsExpected()
    {
        byte[] pairs = "p hs 3 3\n1 2\n2 3\n1 3\n"u8.ToArray();
        Assert.Equal(2, Solver.Solve(GraphFile.Read(new MemoryStream(pairs), name: "a.hgr").Problem).Size);
        Assert.Equal(1, Solver.Solve(GraphFile.Read(new MemoryStream(pairs), name: "a.gr").Problem).Size);
        Assert.False(Graph.Read(new MemoryStream(pairs)).IsCover);
        Assert.False(Text.Read(pairs, Flags.Parse("format=Pace")).Graph.IsCover);
        Assert.True(GraphFile.Read(new MemoryStream("p hs 3 1\n1 2 3\n"u8.ToArray()), name: "a.gr").Graph.IsCover);
    }
}
