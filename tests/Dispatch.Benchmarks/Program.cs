using System.CommandLine;
using Dispatch.Benchmarks;
using Dispatch.Domain.Input;

var root = new RootCommand("Measures the figures that the docs state.")
{
    CaseCommand.Command(),
    SearchBenchmark.Command(),
    CashDayBenchmark.Command(),
    StepBenchmark.Command(),
    LotteryBenchmark.Command(),
    RoadsBenchmark.Command(),
    MethodsBenchmark.Command(),
    ForecastBenchmark.Command(),
    LoadBenchmark.Command(),
    CutOffBenchmark.Command(),
    ConsoleBenchmark.Command(),
    Screenshots.Command(),
    DayBenchmark.Command(),
};
try
{
    return await root.Parse(args).InvokeAsync(new() { EnableDefaultExceptionHandler = false });
}
catch (BadInputException bad)
{
    await Console.Error.WriteLineAsync(bad.Message);
    return 2;
}
