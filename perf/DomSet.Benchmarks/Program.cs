using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Exporters.Json;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using DomSet.Benchmarks;
using Perfolizer.Horology;

// "--short" is ours: a few brief iterations, for a gate that repeats whole runs. All other arguments are BenchmarkDotNet's.
bool isShort = args.Contains("--short");
Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithUnrollFactor(1).WithEvaluateOverhead(!isShort)
    .WithPowerPlan(BenchmarkDotNet.Environments.PowerPlan.UserPowerPlan)
    .WithWarmupCount(isShort ? 1 : 3).WithIterationCount(isShort ? 7 : 15).WithMinInvokeCount(1)
    .WithIterationTime(TimeInterval.FromMilliseconds(isShort ? 15 : 100));
IConfig config = DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default)
    .AddExporter(JsonExporter.Full, new SolutionSizeExporter())
    .WithSummaryStyle(SummaryStyle.Default.WithMaxParameterColumnWidth(60))
    .WithOptions(isShort ? ConfigOptions.DisableOptimizationsValidator : ConfigOptions.Default);
Summary[] summaries = [.. BenchmarkSwitcher.FromAssembly(typeof(Workloads).Assembly)
    .Run([.. args.Where(argument => argument != "--short")], config)];
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success))
    ? 1
    : 0;
