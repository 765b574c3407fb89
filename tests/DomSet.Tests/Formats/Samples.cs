namespace DomSet.Tests;

/// <summary>
/// Our own small files: one for each format, and one for each way in which published files depart from theirs.
/// </summary>
internal static class Samples
{
    private const string Kite = "1-2 1-3 2-3 3-4 5";
    private const string Path = "1-2 2-3 3-4";

    public static readonly Dictionary<string, (GraphFormat Format, string Text, string Graph)> All = new()
    {
        ["pace"] = (GraphFormat.Pace, "c a kite\np ds 5 4\n1 2\n1 3\nc between\n2 3\n3 4\n", Kite),
        ["pace empty"] = (GraphFormat.Pace, "p ds 0 0\n", ""),
        ["dimacs twice"] = (GraphFormat.Dimacs, "c\np edge 4 6  \ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 4\ne 4 3\n", Path),
        ["dimacs weights"] = (GraphFormat.Dimacs, "p col 4 3\nn 1 5\nn 2 1.5\nn 3 2\nn 4 7\ne 1 2\ne 2 3\ne 3 4\n", Path),
        ["dimacs sp"] = (GraphFormat.Dimacs, "p sp 5 4\na 1 2 70\na 1 3 8\na 3 2 9\na 3 4 100\n", Kite),
        ["edges"] = (GraphFormat.EdgeList, "1 2\n1 3\n2 3\n3 4\n5 5\n", Kite),
        ["edges from 0"] = (GraphFormat.EdgeList, "0 1\n1 2\n2 40\n", "0-1 1-2 2-40"),
        ["edges 64-bit"] =
            (GraphFormat.EdgeList, "5 18446744073709551615\n5 6\n6 007\n", "007-6 18446744073709551615-5 5-6"),
        ["edges weighted"] = (GraphFormat.EdgeList, "1 2 0.5\n2 3 7\n3 4 1e3\n", Path),
        ["edges attributes"] = (GraphFormat.EdgeList, "ann bo {'w': 1, 'c': 2}\nbo cy {'w': 3, 'c': 4}\n", "ann-bo bo-cy"),
        ["edges with arrows"] = (GraphFormat.EdgeList, "ann -> bo\nbo -> cy\n", "ann-bo bo-cy"),
        ["edges n m"] = (GraphFormat.EdgeList, "6 7\n1 2\n1 3\n2 3\n3 4\n1 4\n2 4\n4 5\n", "1-2 1-3 1-4 2-3 2-4 3-4 4-5 6"),
        ["edges n above m"] = (GraphFormat.EdgeList, "4\n2\n0 1\n1 2\n", "0-1 1-2 3"),
        ["edges n n m"] = (GraphFormat.EdgeList, "5 5 4\n1 2\n1 3\n2 3\n3 4\n", Kite),
        ["edges header with comma"] = (GraphFormat.EdgeList, "from, to\n1 2\n2 3\n3 4\n", Path),
        ["snap"] = (GraphFormat.EdgeList, "# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\n30\t10\n10\t30\n20\t20\n",
            "10-30 20"),
        ["konect"] = (GraphFormat.EdgeList, "% sym positive\n% 4 5 5\n1 2  3\n1 3  1\n2 3  1\n3 4  2\n", Kite),
        ["konect bipartite"] = (GraphFormat.EdgeList, "% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n", "L1-R1 L1-R2 L2-R2"),
        ["csv"] = (GraphFormat.Csv, "Source,Target,Weight\n\"Roy, J.\",Zoë,2\nZoë,\"the \"\"Bar\"\"\",1\n",
            "Roy, J.-Zoë Zoë-the \"Bar\""),
        ["csv other columns"] =
            (GraphFormat.Csv, "Id,Target,Source\n1,mill,ford\n2,ford,old inn\n", "ford-mill ford-old inn"),
        ["csv numbers"] = (GraphFormat.Csv, "1,2,1\n2,3,1\n3,4,1", Path),
        ["csv hashtags"] = (GraphFormat.Csv, "from,to\nann,#cats\n#cats,bo\nbo,ann\n", "#cats-ann #cats-bo ann-bo"),
        ["tsv"] = (GraphFormat.Csv, "New Mill\tOld Ford\nOld Ford\tCafé Nord\n", "Café Nord-Old Ford New Mill-Old Ford"),
        ["mtx"] = (GraphFormat.MatrixMarket,
            "%%MatrixMarket matrix coordinate pattern symmetric\n% a kite\n5 5 4\n2 1\n3 1\n3 2\n4 3\n", Kite),
        ["mtx size in comment"] =
            (GraphFormat.MatrixMarket,
                "%MatrixMarket matrix coordinate pattern symmetric \n% 5 5 4\n2 1\n3 1\n3 2\n4 3\n", Kite),
        ["mtx values"] =
            (GraphFormat.MatrixMarket,
                "%%MatrixMarket matrix coordinate real general\n4 4 5\n1 1 2\n1 2 -.5\n3 2 0.25\n3 4 1D3\n1 4 0.0\n", Path),
        ["mtx array"] = (GraphFormat.MatrixMarket,
            "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2.5\n0\n0\n-1\n9\n", "1-2 2-3"),
        ["mtx skew array"] =
            (GraphFormat.MatrixMarket, "%%MatrixMarket matrix array integer skew-symmetric\n3 3\n0\n2\n-1\n", "1-3 2-3"),
        ["metis"] = (GraphFormat.Metis, "5 4\n2 3\n1 3\n1 2 4\n3\n\n", Kite),
        ["metis weights"] = (GraphFormat.Metis, "% weighted\n4 3 11\n5 2 9\n1 1 9 3 8\n2 2 8 4 7\n7 3 7\n", Path),
        ["metis two weights"] = (GraphFormat.Metis, " 4 3 010 2\n 1 1 2\n 1 1 1 3\n 1 1 2 4\n 1 1 3\n", Path),
        ["matrix"] = (GraphFormat.Matrix, "4\n3\n0  1  0  0  \n1  0  1  0  \n0  1  0  1  \n0  0  1  0  \n", Path),
        ["matrix n"] = (GraphFormat.Matrix, "4\n0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n", Path),
        ["matrix csv"] = (GraphFormat.Matrix, "0,1,0,0\n1,0,1,0\n0,1,0,1\n0,0,1,0\n", Path),
        ["matrix weighted"] = (GraphFormat.Matrix, "0 2.5 0 0\n2.5 0 7 0\n0 7 0 1\n0 0 1 0\n", Path),
        ["matrix labelled"] = (GraphFormat.Matrix, ",ann,bo,cy\nann,0,1,0\ncy,0,1,0\nbo,1,,1\n", "ann-bo bo-cy"),
        ["matrix labelled by number"] =
            (GraphFormat.Matrix, ",0,1,2\n0,0.0,1.0,0.0\n1,1.0,0.0,1.0\n2,0.0,1.0,0.0\n", "0-1 1-2"),
        ["matrix labelled above"] = (GraphFormat.Matrix, "ann bo cy\n0 1 0\n1 0 1\n0 1 0\n", "ann-bo bo-cy"),
        ["adjlist colon"] = (GraphFormat.AdjacencyList, "1: 2 3\n2: 1 3\n3: 1 2 4\n4: 3\n5:\n", Kite),
        ["adjlist commas"] = (GraphFormat.AdjacencyList, "1:2,3\n2:1,3\n3:1,2,4\n4:3\n5:\n", Kite),
        ["adjlist"] = (GraphFormat.AdjacencyList, "1 2 3\n2 3\n3 4\n4\n5\n", Kite),
        ["gal"] = (GraphFormat.AdjacencyList, "5\n1 2\n2 3\n2 2\n1 3\n3 3\n1 2 4\n4 1\n3\n5 0\n\n", Kite),
        ["gwt"] = (GraphFormat.EdgeList, "0 5 wards ID\n1 2 1.5\n1 3 2.5\n2 3 1.5\n3 4 0.5\n", Kite),
        ["lcov"] = (GraphFormat.Coverage,
            "TN:one\nSF:a.c\nDA:1,1\nDA:2,0\nend_of_record\nTN:two\nSF:a.c\nDA:1,0\nDA:2,7\nend_of_record\n",
            "one>a.c:1 two>a.c:2"),
        ["pajek"] = (GraphFormat.Pajek,
            "*Vertices 4\n1 \"Roy, J.\" 0.1 0.2\n2 \"Zoë\"\n3 \"cy\"\n4 \"di\"\n*Arcs :1 \"x\"\n1 2 1\n*Edgeslist\n3 1 2\n",
            "Roy, J.-Zoë Roy, J.-cy Zoë-cy di"),
        ["pajek matrix"] =
            (GraphFormat.Pajek,
                "*Network n\n*Vertices 3\n*Matrix\n0 2 0\n0 0 1\n0 0 1\n*Partition p\n*Vertices 3\n1\n1\n2\n", "1-2 2-3"),
        ["pajek two modes"] = (GraphFormat.Pajek, "*Vertices 3 1\n*Matrix\n1 1\n", "1-2 1-3"),
        ["gml"] = (GraphFormat.Gml,
            "Creator \"us\"\ngraph\n[\n edge [ source 7 target 8 ]\n node [ id 7 label \"R&amp;D [x]\" graphics [ x 1 ] ]\n node [ id 8 label \"Zoë\" ]\n node [ id 9 label \"cy\" ]\n]\n", "R&D [x]-Zoë cy"),
        ["graphml"] = (GraphFormat.GraphML,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!DOCTYPE graphml SYSTEM \"missing.dtd\">\n<graphml>\n<graph edgedefault=\"undirected\">\n<node id=\"Zoë\"/>\n<node id=\"b\">\n<graph>\n<node id=\"b::c\"/>\n</graph>\n</node>\n<edge source=\"Zoë\" target=\"b::c\"/>\n</graph>\n</graphml>\n", "Zoë-b::c b"),
        ["hgr"] = (GraphFormat.HittingSet, "p hs 4 2\n1 2 3\n3 1\n", "1>1 1>2 2>1 3>1 3>2 4"),
        ["scp"] = (GraphFormat.Scp, "3 4\n5 1 2\n7\n2\n1 2\n1\n3\n3\n1 3\n4\n", "1>1 1>3 2>1 3>2 3>3 4>3"),
        ["rail"] = (GraphFormat.Rail, "3 3\n2 2 1 3\n1 1 2\n4 3 1 2 3\n", "1>1 1>3 2>2 3>1 3>2 3>3"),
        ["sif"] = (GraphFormat.Sif, "ann pp bo cy\nbo pd di\ned\n", "ann-bo ann-cy bo-di ed"),
        ["sif tabs"] = (GraphFormat.Sif, "old inn\tinteracts with\tmill\nmill\tpp\tZoë\n", "Zoë-mill mill-old inn"),
        ["gexf"] = (GraphFormat.Gexf,
            "<?xml version=\"1.0\"?>\n<gexf>\n<graph>\n<nodes>\n<node id=\"0\" label=\"Zoë\">\n<nodes><node id=\"2\" label=\"cy\"/></nodes>\n</node>\n"
            + "<node id=\"1\" label=\"bo\"/>\n</nodes>\n<edges>\n<edge source=\"0\" target=\"1\"/>\n</edges>\n</graph>\n</gexf>\n", "Zoë-bo cy"),
        ["json"] = (GraphFormat.Json,
            "{\"edges\": [{\"source\": \"Zoë\", \"target\": [1, 2]}],\n\"nodes\": [{\"id\": [1, 2]}, {\"id\": \"Zoë\"}, {\"id\": 7, \"x\": [{}]}]}\n",
            "(1, 2)-Zoë 7"),
        ["json by place"] = (GraphFormat.Json,
            "{\n\"nodes\": [{\"name\": \"ann\"}, {\"name\": \"bo\"}, {\"name\": \"cy\"}],\n\"links\": [{\"source\": 2, \"target\": 0}]\n}\n", "ann-cy bo"),
        ["json cytoscape"] = (GraphFormat.Json,
            "{\"elements\": {\"nodes\": [{\"data\": {\"id\": \"a\"}}, {\"data\": {\"id\": \"b\"}}],\n"
            + "\"edges\": [{\"data\": {\"id\": \"e\", \"source\": \"a\", \"target\": \"b\"}}]}}\n", "a-b"),
        ["dot"] = (GraphFormat.Dot,
            "/* a\nremark */\nstrict graph \"G 1\"\n{\nrankdir=LR; node [shape=box]\na:n -- {b \"Zo\" + \"ë\"} -- -1.5 [label=<<b>x</b>>] // c -- d\n"
            + "subgraph s { \"q\\\"\" }\n}\n", "-1.5-Zoë -1.5-b Zoë-a a-b q\""),
        ["matpower"] = (GraphFormat.Matpower,
            "function mpc = three\n% mpc.bus = [9];\nmpc.bus = [\n30 1 0; 10 1 0\n20, 4, ...\n0 % cut off\n];\nmpc.gen = [\n77 1;\n];\n"
            + "mpc.branch = [\n10 30 0 1 0 0 0 0 0 0 1;\n10 20 0 1 0 0 0 0 0 0 0;\n];\n", "10-30 20"),

        // The worked examples of the graph6 and sparse6 specification.
        ["graph6"] = (GraphFormat.Graph6, "DQc\n", "0-2 0-4 1-3 3-4"),
        ["sparse6"] = (GraphFormat.Sparse6, ">>sparse6<<:Fa@x^\n", "0-1 0-2 1-2 5-6 3 4"),
    };

    public static TheoryData<string> Names => [.. All.Keys];
}
