using System.Text.Json;
using BenchmarkDotNet.Exporters;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace DomSet.Benchmarks;

/// <summary>
/// Writes what the benchmarks of the category "solves" return, by benchmark name, so that the gate can see a solution
/// grow.
/// </summary>
internal sealed class SolutionSizeExporter : ExporterBase
{
    public const string Category = "solves";

    protected override string FileExtension => "json";

    protected override string FileCaption => "sizes";

    public override void ExportToLog(Summary summary, ILogger logger) =>
        logger.WriteLine(JsonSerializer.Serialize(summary.Reports
        .Where(report => report.Success && report.BenchmarkCase.Descriptor.HasCategory(Category))
        .ToDictionary(report => FullNameProvider.GetBenchmarkName(report.BenchmarkCase),
        report => RunOnce(report.BenchmarkCase))));

    private static object? RunOnce(BenchmarkCase benchmark)
    {
        Type type = benchmark.Descriptor.Type;
        object suite = Activator.CreateInstance(type)!;
        foreach (BenchmarkDotNet.Parameters.ParameterInstance parameter in benchmark.Parameters.Items)
            type.GetProperty(parameter.Name)!.SetValue(suite, parameter.Value);
        benchmark.Descriptor.GlobalSetupMethod?.Invoke(suite, null);
        return benchmark.Descriptor.WorkloadMethod.Invoke(suite, null);
    }
}
