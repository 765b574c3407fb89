using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>Consecutive places of a group.</summary>
internal readonly record struct Run(int Start, int End);

/// <summary>A place of a group, and how far it is.</summary>
internal readonly record struct Neighbor(int Place, double Distance);

/// <summary>A target that has too few members in reach.</summary>
/// <param name="Target">Its vertex.</param>
/// <param name="Member">The one that would have to reach further, or -1.</param>
/// <param name="Distance">To that member, or infinity.</param>
internal readonly record struct Gap(int Target, int Member, double Distance);

/// <summary>
/// Some vertices of a space, arranged for questions by one thread. A vertex's index in <see cref="Vertices"/> is its place.
/// A span that it returns is valid until the next question.
/// </summary>
internal abstract class Group(int[] vertices)
{
    private readonly List<Run> _runs = [];
    private readonly List<Neighbor> _neighbors = [];

    public int[] Vertices => vertices;

    public int Size => vertices.Length;

    protected long Steps { get; set; }

    /// <summary>The work since the last call, in steps of about a nanosecond.</summary>
    public long TakeSteps()
    {
        long steps = Steps;
        Steps = 0;
        return steps;
    }

    /// <summary>The places within a radius of any vertex of the space.</summary>
    public ReadOnlySpan<Run> Find(int vertex, Radius radius)
    {
        _runs.Clear();
        AddRuns(vertex, radius, _runs);
        return CollectionsMarshal.AsSpan(_runs);
    }

    /// <summary>The same with their distances.</summary>
    public ReadOnlySpan<Neighbor> Measure(int vertex, Radius radius)
    {
        _neighbors.Clear();
        AddNeighbors(vertex, radius, _neighbors);
        return CollectionsMarshal.AsSpan(_neighbors);
    }

    public int Count(int vertex, Radius radius)
    {
        int count = 0;
        foreach (Run run in Find(vertex, radius))
            count += run.End - run.Start;
        return count;
    }

    /// <summary>Adds the places within a radius to a list, in ascending order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void List(int vertex, Radius radius, List<int> places)
    {
        int first = places.Count;
        int last = 0;
        bool isAscending = true;
        foreach (Run run in Find(vertex, radius))
        {
            for (int place = run.Start; place < run.End; place++)
                places.Add(place);
            isAscending &= run.Start >= last;
            last = run.End;
        }

        if (!isAscending)
            CollectionsMarshal.AsSpan(places)[first..].Sort();
        Steps += (isAscending ? 2L : 20L) * (places.Count - first);
    }

    /// <summary>Adds an amount to the totals of the places within a radius.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int vertex, Radius radius, int amount, Span<int> totals)
    {
        foreach (Run run in Find(vertex, radius))
        {
            foreach (ref int total in totals[run.Start..run.End])
                total += amount;
            Steps += run.End - run.Start;
        }
    }

    /// <summary>Of targets: those that have fewer than so many of these distinct members within a radius.</summary>
    public abstract List<Gap> Survey(int[] members, int need, Radius radius);

    /// <summary>Splits the group into cells, each within a distance of one of its vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cells Split(double spread, SeededRandom random)
    {
        int[] cellOf = new int[Size];
        Array.Fill(cellOf, -1);
        List<int> leaders = [];
        int first = random.Next(Size);

        // Leaders that are met from a random place in the group's own order pack more closely than scattered ones.
        for (int step = 0; step < Size; step++)
        {
            int leader = first + step < Size ? first + step : first + step - Size;
            if (cellOf[leader] >= 0)
                continue;
            foreach (Run run in Find(vertices[leader], new Radius(spread)))
                cellOf.AsSpan(run.Start..run.End).Replace(-1, leaders.Count);
            leaders.Add(leader);
        }

        Steps += 3L * Size;
        return new Cells([.. leaders], cellOf);
    }

    protected abstract void AddNeighbors(int vertex, Radius radius, List<Neighbor> neighbors);

    protected virtual void AddRuns(int vertex, Radius radius, List<Run> runs)
    {
        foreach (Neighbor neighbor in Measure(vertex, radius))
            runs.Add(new Run(neighbor.Place, neighbor.Place + 1));
    }
}
