using DomSet.Checking;

namespace DomSet.Cli.Pictures;

/// <summary>What a vertex is to the answer, from the lowest layer of a picture to the highest.</summary>
internal enum Role
{
    /// <summary>It needs no member, and is none.</summary>
    Bystander,
    Served,
    Unserved,

    /// <summary>A candidate of a set cover, or a site, that was not chosen.</summary>
    Unchosen,
    Required,
    Member,
}

/// <summary>Each vertex's role and dominator.</summary>
internal sealed class Roles
{
    private readonly Problem _problem;
    private readonly Role[] _roles;
    private readonly int[] _served;
    private readonly Dictionary<int, double>? _loads;
    private readonly int[] _counts = new int[Enum.GetValues<Role>().Length];

    public Roles(Problem problem, Solution solution)
    {
        _problem = problem;
        Graph graph = problem.Graph;
        Dominators = Verifier.FindDominators(problem, solution.Vertices);
        _roles = new Role[graph.VertexCount];
        _served = new int[graph.VertexCount];
        Array.Fill(_roles, Role.Unchosen, 0, graph.FirstTarget);
        ConditionCheck? conditions = problem.HasConditions ? new ConditionCheck(problem, [.. solution.Members]) : null;
        foreach (int target in Verifier.TargetsOf(problem))
        {
            int dominator = Dominators[target];
            bool isServed = problem.IsGrid || (conditions?.IsServed(target) ?? dominator >= 0);
            _roles[target] = problem.Largest || problem.NeedOf(target) == 0 ? Role.Bystander : !isServed
                ? Role.Unserved
                : Role.Served;
            if (dominator >= 0 && dominator != target)
                _served[dominator]++;
        }

        // Under a fold, one beyond reach may have a dominator, but too few.
        foreach (int target in solution.Unreached ?? [])
            _roles[target] = Role.Unserved;
        foreach (int member in solution.Vertices)
            _roles[member] = Role.Member;
        foreach (int member in problem.Required ?? [])
            _roles[member] = Role.Required;
        foreach (Role role in _roles)
            _counts[(int)role]++;
        _loads = solution.Loads?.Zip(solution.Members).ToDictionary(pair => pair.Second, pair => pair.First);
        Busiest = [.. solution.Members.OrderByDescending(LoadOf)];
    }

    public int[] Dominators { get; }

    /// <summary>The members, by how many they serve.</summary>
    public int[] Busiest { get; }

    public Role this[int vertex] => _roles[vertex];

    public bool IsMember(int vertex) => _roles[vertex] >= Role.Required;

    /// <summary>How many other targets have this member as their nearest.</summary>
    public int ServedBy(int member) => _served[member];

    /// <summary>The same, or with capacities the demand that it serves.</summary>
    public double LoadOf(int member) => _loads?[member] ?? ServedBy(member);

    public int CountOf(Role role) => _counts[(int)role];

    public IEnumerable<int> WithRole(Role role) => Enumerable.Range(0, _roles.Length).Where(vertex => _roles[vertex] == role);

    public string Describe(Role role) => role switch
    {
        Role.Bystander => _problem.Largest ? "left out" : "no target",
        Role.Served when _problem.IsGrid => "observed",
        Role.Served => _problem.Graph.IsCover || _problem.Graph.Space is not null ? "covered" : "dominated",
        Role.Unserved when _problem.Capacities is not null => "not fully served",
        Role.Unserved when _problem.Fold > 1 || _problem.Needs is not null => "too few within reach",
        Role.Unserved => _problem.Reachable && !_problem.MayMiss ? "beyond reach" : "not covered",
        Role.Unchosen => "not chosen",
        Role.Required => "required",
        _ => "member",
    };
}
