namespace DomSet;

/// <summary>The graph file formats. All can be read; those that can also be written say so.</summary>
public enum GraphFormat
{
    /// <summary>When reading, decided by the content. When writing, by the file's extension.</summary>
    Automatic,

    /// <summary>PACE: "p ds n m", then one edge a line. Can be written.</summary>
    Pace,

    /// <summary>DIMACS edge, col and sp. Can be written.</summary>
    Dimacs,

    /// <summary>Two vertex names a line, between blanks. Can be written.</summary>
    EdgeList,

    /// <summary>Two vertex names a row, between commas, semicolons or tabs. Can be written.</summary>
    Csv,

    /// <summary>Matrix Market, coordinate or array. Can be written.</summary>
    MatrixMarket,

    /// <summary>METIS. Can be written.</summary>
    Metis,

    /// <summary>An adjacency matrix, labelled or not. Can be written, in the layout of the paper's authors.</summary>
    Matrix,

    /// <summary>A vertex and its neighbours on each line.</summary>
    AdjacencyList,

    /// <summary>Pajek.</summary>
    Pajek,

    /// <summary>GML.</summary>
    Gml,

    /// <summary>GraphML. Can be written.</summary>
    GraphML,

    /// <summary>graph6.</summary>
    Graph6,

    /// <summary>sparse6.</summary>
    Sparse6,

    /// <summary>A hitting set: "p hs n m" or a bare "n m", then one set a line.</summary>
    HittingSet,

    /// <summary>An OR-Library set cover: the costs, then the columns that cover each row.</summary>
    Scp,

    /// <summary>An OR-Library set cover: each column with its cost and its rows.</summary>
    Rail,

    /// <summary>Cytoscape's simple interaction format: a vertex, a kind of link, and its neighbours.</summary>
    Sif,

    /// <summary>GEXF.</summary>
    Gexf,

    /// <summary>Node-link JSON, as NetworkX, D3 and Cytoscape write it.</summary>
    Json,

    /// <summary>Graphviz DOT.</summary>
    Dot,

    /// <summary>A MATPOWER case file: its buses, and its branches in service.</summary>
    Matpower,

    /// <summary>A table in an Excel workbook. Only the domset tool reads it.</summary>
    Xlsx,

    /// <summary>GeoJSON points. An answer on points can be written so.</summary>
    GeoJson,

    /// <summary>The points of a TSPLIB file.</summary>
    Tsplib,

    /// <summary>A NumPy array, with a point or vector in each row.</summary>
    Npy,

    /// <summary>A report of what each test covers, as a set cover: coverage.py's JSON, LCOV, or Stryker's JSON.</summary>
    Coverage,
}
