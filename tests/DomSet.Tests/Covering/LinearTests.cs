using DomSet.Bits;
using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Tests;

public class LinearTests
{
    private static readonly Terms[] Mixtures =
    [
        Terms.Needs, Terms.Conflicts, Terms.Needs | Terms.Conflicts, Terms.Budget, Terms.Coverage, Terms.SideRows,
        Terms.SideRows | Terms.Budget | Terms.Needs, Terms.SideRows | Terms.Coverage | Terms.Conflicts,
        Terms.SideRows | Terms.Rewards,
    ];

    [Fact]
    public void AFactoredBasisSolvesBothWaysAfterItsColumnsAreReplaced() => Property.Randoms.Check(60, random =>
    {
        int size = random.Pick(1, 7, 64, 150);
        int[] diagonal = [.. Enumerable.Range(0, size)];
        random.Shuffle(diagonal);
        double[][] columns = [.. Enumerable.Range(0, 2 * size).Select(column => Column(diagonal[column % size]))];
        var matrix = new SparseMatrix();
        foreach (double[] column in columns)
        {
            int[] rows = [.. Enumerable.Range(0, size).Where(row => column[row] != 0)];
            matrix.AppendLine(rows, Array.ConvertAll(rows, row => column[row]));
        }

        int[] basis = [.. Enumerable.Range(0, size)];
        var inverse = new BasisInverse(size);
        Assert.True(inverse.Factor(matrix, basis));
        foreach (int place in random.Subset(size, 0.2))
        {
            basis[place] += size;
            SparseVector entering = Solved(columns[basis[place]]);
            inverse.Update(place, entering.Support(), entering.Values);
        }

        double[] wanted = Column(0);
        double[] solution = Solved(wanted).Values;
        var dual = new SparseVector(size);
        dual.Add(size / 2, 1);
        inverse.SolveTransposed(dual);
        for (int line = 0; line < size; line++)
        {
            Assert.Equal(wanted[line], basis.Select((column, place) => columns[column][line] * solution[place]).Sum(), 1e-9);
            double product = columns[basis[line]].Select((entry, row) => entry * dual.Values[inverse.StepOfRow[row]]).Sum();
            Assert.Equal(line == size / 2 ? 1 : 0, product, 1e-9);
        }

        // One entry outweighs all others, so every basis is regular.
        double[] Column(int heavy)
        {
            double[] column = new double[size];
            for (int count = random.Next(5); count > 0; count--)
                column[random.Next(size)] = random.Pick(1, -1, 0.5);
            column[heavy] = 5;
            return column;
        }

        SparseVector Solved(double[] column)
        {
            var vector = new SparseVector(size);
            for (int row = 0; row < size; row++)
                vector.Add(inverse.StepOfRow[row], column[row]);
            inverse.Solve(vector);
            return vector;
        }
    });

    [Fact]
    public void TheSimplexMethodEndsFeasibleAtItsBoundAndTheFirstOrderMethodComesNear()
    {
        int solved = 0;
        Property.Randoms.Check(60, random =>
        {
            Cover cover = RandomCover(random, sets: 120, elements: 150, density: 0.05);
            LinearProgram program = new CoverProgram(cover, WorkLimit.Unlimited()).Program;
            var simplex = new DualSimplex(program);
            if (simplex.Solve(double.PositiveInfinity, 10_000, WorkLimit.Unlimited()) == SimplexEnd.Infeasible)
            {
                Assert.True(program.IsRefutedBy(simplex.Multipliers));
                return;
            }

            double value = program.Constant + program.Objective.Zip(simplex.Values, (cost, part) => cost * part).Sum();
            Assert.All(program.Rows, row => Assert.True(row.ViolationBy(simplex.Values) < 1e-6));
            Assert.InRange(program.BoundBy(simplex.Multipliers), value - 0.01, value + 1e-4);
            var firstOrder = new PrimalDual(program, balance: 1);
            firstOrder.Improve(long.MaxValue, WorkLimit.Unlimited());
            Assert.InRange(firstOrder.Bound, 0.97 * value - 0.5, value + 1e-4);
            solved++;
        });
        Assert.InRange(solved, 35, 60);
    }

    [Fact]
    public void EveryCutHoldsForEverySolution()
    {
        int cuts = 0;
        Property.Randoms.Check(150, random =>
        {
            Cover cover = RandomCover(random, sets: 11, elements: 18, density: 0.25);
            var planes = new CuttingPlanes(cover, WorkLimit.Unlimited());
            HashSet<LinearRow> own = [.. planes.Program.Rows];
            HashSet<LinearRow> added = [];
            for (int round = 0; round < 8 && planes.Solve(long.MaxValue, WorkLimit.Unlimited()).Bound < 1e9; round++)
            {
                planes.AddCuts(withGomory: true, WorkLimit.Unlimited());
                added.UnionWith(planes.Program.Rows.Except(own));
            }

            cuts += added.Count;
            foreach ((int[] sets, _) in SmallCover.Solutions(cover))
            {
                IEnumerable<bool> covered = cover.CountHolders(sets)
                    .Select((count, element) => count >= cover.NeedOf(element));
                double[] point = [.. Selection.ToFlags(sets, cover.SetCount).Concat(covered).Select(flag => flag ? 1 : 0)];
                Assert.DoesNotContain(added, cut => cut.ViolationBy(point) > 0);
            }
        });
        Assert.True(cuts > 300, $"there were only {cuts} cuts");
    }

    [Fact]
    public void AResidualHasExactlyTheSolutionsThatAgreeWithIt()
    {
        int compared = 0;
        Property.Randoms.Check(200, random =>
        {
            Cover cover = RandomCover(random, sets: 10, elements: 9, density: 0.35);
            (int[] Sets, long Value)[] all = SmallCover.Solutions(cover);
            if (all.Length == 0)
                return;
            int[] open = Array.FindAll(random.Subset(cover.SetCount, 0.6),
                set => cover.Sides is null || Bitset.Contains(cover.Sides.Free, set));
            int[] taken = [.. random.Pick(all).Sets.Except(open)];
            var residual = new Residual(cover, taken, open);
            Dictionary<int, long> agreeing = all.Where(solution => solution.Sets.Except(open).SequenceEqual(taken))
                .ToDictionary(solution => BruteForce.Mask(solution.Sets), solution => solution.Value);
            long[] offsets = [.. SmallCover.Solutions(residual.Cover)
                .Select(solution => agreeing[BruteForce.Mask(residual.Lift(solution.Sets))] - solution.Value)];
            Assert.Equal(agreeing.Count, offsets.Length);
            Assert.Single(offsets.Distinct());
            compared += offsets.Length;
        });
        Assert.True(compared > 1000, $"only {compared} solutions were compared");
    }

    [Fact]
    public void BranchAndCutAgreesWithBranchAndReduceBeyondBruteForce() => Property.Randoms.Check(30, random =>
    {
        Cover cover = RandomCover(random, sets: 60, elements: 70, density: 0.07, Terms.Needs);
        var incumbent = new Incumbent(cover, GreedyCover.Complete(cover, []), 0);
        new BranchAndCut(new Part(incumbent)).Search(WorkLimit.Unlimited());
        long optimum = Oracles.BranchAndReduce(cover);
        Assert.Equal((optimum, optimum), (incumbent.Cost, incumbent.LowerBound));
    });

    /// <summary>Without capacities.</summary>
    private static Cover RandomCover(Random random, int sets, int elements, double density, Terms? terms = null)
    {
        int[][] holders = [.. Enumerable.Range(0, elements).Select(_ =>
            random.Subset(sets, density).Union([random.Next(sets), random.Next(sets)]).Order().ToArray())];
        Cover shape = PlainCover.Build(holders, [.. Enumerable.Repeat(1L, sets)]);
        return SmallCover.Create(shape, (terms ?? random.Pick(Mixtures)) | random.Pick(Terms.None, Terms.Costs), random);
    }
}
