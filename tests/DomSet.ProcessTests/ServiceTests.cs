using System.Diagnostics;
using System.Net;
using System.Text.Json;

namespace DomSet.Tests;

/// <summary>Drives the sample service on loopback.</summary>
public sealed class ServiceTests : IDisposable
{
    private static readonly Graph Hard = Generators.Uniform(2000, 12_000);

    private readonly Process _service = ChildProcess.Start("env",
        ["DOTNET_PROCESSOR_COUNT=2", "dotnet", Programs.Of("samples/DomSet.Service"), "--urls", "http://127.0.0.1:0"]);

    private readonly HttpClient _client =
        new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromSeconds(45) };

    public ServiceTests()
    {
        string line;
        do
        {
            line = _service.StandardOutput.ReadLine()
                ?? throw new InvalidOperationException(_service.StandardError.ReadToEnd());
        }
        while (!line.Contains("Now listening on", StringComparison.Ordinal));
        _client.BaseAddress = new Uri(line[line.IndexOf("http://", StringComparison.Ordinal)..]);
        _client.DefaultRequestHeaders.ExpectContinue = true;
        _ = _service.StandardOutput.ReadToEndAsync();
    }

    public void Dispose()
    {
        _client.Dispose();
        _service.Kill();
        _service.Dispose();
    }

    [LinuxFact]
    public async Task ConcurrentRequestsAllGetValidSets()
    {
        foreach (HttpResponseMessage response in await Task.WhenAll(Enumerable.Range(0, 8)
            .Select(_ => PostAsync(Text(Hard), "0.4"))))
        {
            JsonElement answer = JsonElement.Parse(await response.Content.ReadAsStringAsync());
            int[] members = [.. answer.GetProperty("members").EnumerateArray().Select(name => name.GetString())
                .Select(int.Parse)];
            Assert.True(Verifier.Verify(Hard, [.. members.Select(label => label - 1)]).IsMinimal);
            Assert.InRange(answer.GetProperty("lowerBound").GetDouble(), 1, answer.GetProperty("size").GetInt32());
        }
    }

    [LinuxFact]
    public async Task CancelledRequestsFreeTheirPlaces()
    {
        // Both places are taken for longer than the client waits, unless cancelling ends the searches.
        using var cancellation = new CancellationTokenSource(TimeSpan.FromSeconds(1.5));
        Task[] abandoned =
            [PostAsync(Text(Hard), "60", cancellation.Token), PostAsync(Text(Hard), "60", cancellation.Token)];
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Task.WhenAll(abandoned));
        Assert.Contains("\"members\":[\"b\"]",
            await (await PostAsync("a,b\nb,c\n"u8.ToArray(), "1")).Content.ReadAsStringAsync());
    }

    [LinuxFact]
    public async Task BadRequestsAreRefusedWithTheirCause()
    {
        await AssertRefusedAsync("p ds 3 2\n1 2\n2 x\n"u8.ToArray(), "1", HttpStatusCode.BadRequest, "line 3");
        await AssertRefusedAsync("p ds 900000000 0\n"u8.ToArray(), "1", HttpStatusCode.BadRequest, "limit of 1000000");
        await AssertRefusedAsync(new byte[9 << 20], "1", HttpStatusCode.RequestEntityTooLarge, "too large");
        await AssertRefusedAsync(Text(Hard), "1000", HttpStatusCode.BadRequest, "seconds");
    }

    private static byte[] Text(Graph graph)
    {
        using var stream = new MemoryStream();
        graph.Write(stream, GraphFormat.Pace);
        return stream.ToArray();
    }

    private async Task AssertRefusedAsync(byte[] body, string seconds, HttpStatusCode status, string cause)
    {
        HttpResponseMessage response = await PostAsync(body, seconds);
        Assert.Contains(cause, await response.Content.ReadAsStringAsync());
        Assert.Equal(status, response.StatusCode);
    }

    private Task<HttpResponseMessage> PostAsync(byte[] body, string seconds, CancellationToken cancellation = default) =>
        _client.PostAsync($"/solve?seconds={seconds}", new ByteArrayContent(body), cancellation);
}
