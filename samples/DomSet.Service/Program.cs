using System.Diagnostics;
using System.Threading.RateLimiting;
using DomSet;
using Microsoft.AspNetCore.RateLimiting;

const int MostBodyBytes = 8 << 20;
const int MostVertices = 1_000_000;
const long MostGraphBytes = 256 << 20;
const double LongestDeadline = 60;
const int MostWaiting = 64;

WebApplicationBuilder builder = WebApplication.CreateSlimBuilder(args);
builder.WebHost.ConfigureKestrel(server => server.Limits.MaxRequestBodySize = MostBodyBytes);

// A search keeps a processor busy until its deadline, so each processor takes one request and the others wait.
builder.Services.AddRateLimiter(limiter => limiter.AddConcurrencyLimiter("solver", options =>
{
    options.PermitLimit = Environment.ProcessorCount;
    options.QueueLimit = MostWaiting;
    options.QueueProcessingOrder = QueueProcessingOrder.OldestFirst;
}));

WebApplication app = builder.Build();

// The deadline includes the wait.
app.Use((context, next) =>
{
    context.Features.Set(Stopwatch.StartNew());
    return next(context);
});
app.UseRateLimiter();
app.MapPost("/solve", SolveAsync).RequireRateLimiting("solver");
app.Run();

static async Task<IResult> SolveAsync(HttpContext context, double seconds = 1)
{
    if (seconds is not (>= 0 and <= LongestDeadline))
        return Results.Problem($"seconds must be from 0 to {LongestDeadline}", statusCode: StatusCodes.Status400BadRequest);
    try
    {
        GraphFile file = await GraphFile.ReadAsync(context.Request.Body, new ReadOptions
        {
            MaxVertices = MostVertices,
            MaxUnpackedBytes = MostGraphBytes,
            Graph = new GraphOptions { MemoryLimit = MostGraphBytes },
            Threads = 1,
            CancellationToken = context.RequestAborted,
        }, "the request");
        TimeSpan left = TimeSpan.FromSeconds(seconds) - context.Features.Get<Stopwatch>()!.Elapsed;
        var options = new SolverOptions { TimeLimit = left > TimeSpan.Zero ? left : TimeSpan.Zero, Threads = 1 };

        // On a thread of its own, the search starves no other request.
        Solution solution =
            await Task.Factory.StartNew(() => Solver.Solve(file.Problem, options, null, context.RequestAborted),
            context.RequestAborted, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        IEnumerable<string> members = solution.Members.Select(file.Graph.GetLabel);
        return Results.Ok(
            new { solution.Size, solution.Weight, solution.LowerBound, solution.IsOptimal, members, file.Warnings });
    }
    catch (Exception error) when (StatusOf(error) is { } status)
    {
        return Results.Problem(error.Message, statusCode: status);
    }
}

static int? StatusOf(Exception error) => error switch
{
    BadHttpRequestException refusal => refusal.StatusCode,
    { InnerException: BadHttpRequestException refusal } => refusal.StatusCode,
    GraphFormatException => StatusCodes.Status400BadRequest,
    InsufficientMemoryException => StatusCodes.Status413PayloadTooLarge,
    NoSolutionException => StatusCodes.Status422UnprocessableEntity,
    OperationCanceledException => StatusCodes.Status499ClientClosedRequest,
    _ => null,
};
