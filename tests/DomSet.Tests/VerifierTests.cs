namespace DomSet.Tests;

public class VerifierTests
{
    [Theory]
    [InlineData("plain")]
    [InlineData("mixed")]
    [InlineData("connected")]
    [InlineData("connected+mixed")]
    public void ItAgreesWithTheDefinitionOnEverySet(string variant) => PlainGraph.UpTo(8).Check(150, plain =>
    {
        (Problem problem, BruteForce truth) = RandomProblems.Create(plain, variant);
        for (int set = 0; set < 1 << plain.Count; set++)
        {
            Verification result = Verifier.Verify(problem, [.. plain.Vertices.Where(vertex => (set >> vertex & 1) != 0)]);
            Assert.Equal((truth.IsValid(set), truth.IsMinimal(set)), (result.IsValid, result.IsMinimal));
            Assert.True(!result.IsValid || result.IsMinimal || truth.IsValid(set ^ (1 << result.Vertex.Value)));
        }
    });

    [Theory]
    [InlineData(new[] { 1 }, 3, "vertex at index 3 is not dominated")]
    [InlineData(new[] { 1, 3, 3 }, 3, "vertex at index 3 is listed twice")]
    [InlineData(new[] { 1, 9 }, 9, "index 9 is not a vertex")]
    [InlineData(new[] { 0, 1, 3 }, 0, "valid, but not minimal: vertex at index 0 can be removed")]
    public void ItNamesTheOffendingVertex(int[] members, int vertex, string message)
    {
        Verification result = Verifier.Verify(PlainGraph.Path(5).Build(), members);
        Assert.Equal((vertex, message), (result.Vertex.Value, result.Message));
    }
}
