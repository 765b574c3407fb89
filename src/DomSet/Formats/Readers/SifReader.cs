using System.Text;

namespace DomSet.Formats;

/// <summary>Cytoscape's SIF: a vertex, the kind of link, and one or more neighbours; or a vertex alone.</summary>
internal static class SifReader
{
    /// <summary>What --where may call the kind of link.</summary>
    private static readonly string[] NamesOfKind = ["interaction", "type", "2"];

    public static GraphFile Read(GraphDraft draft, TableSample sample, int firstRow)
    {
        RowReader row = sample.ReadFrom(sample.LineOf(firstRow));
        var vertices = new NamedVertices(draft, startWithTable: false);
        while (row.Next())
        {
            if (Fields.Unquoted(row[0]).IsEmpty || row.Filled == 2)
                throw draft.Lines.Expected("a vertex, the kind of link and a neighbour", row.Whole);
            draft.AddFirstEnd(vertices.Add(row[0]));
            for (int column = 2; column < row.Filled; column++)
            {
                if (Fields.Unquoted(row[column]).IsEmpty)
                    continue;
                if (draft.Rule is not null)
                {
                    foreach (string name in NamesOfKind)
                        draft.Rule!.SetAttribute(name, row.Text(1));
                }

                vertices.AddEdge(row[0], row[column], undirected: Ascii.EqualsIgnoreCase(row[1], "pp"));
            }
        }

        draft.ChosenColumns = ["1", "3 and those after it"];
        return draft.Finish(GraphFormat.Sif, "SIF", vertices.Finish(null));
    }
}
