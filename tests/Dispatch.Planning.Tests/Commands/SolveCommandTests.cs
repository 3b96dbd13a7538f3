using Dispatch.App.Commands;
using Dispatch.Domain.Input;

namespace Dispatch.Planning.Tests;

/// <summary>Three customers on a line, 10, 20 and 30 from the depot.</summary>
public sealed class SolveCommandTests : IDisposable
{
    private const string Places = "DIMENSION: 4\nNODE_COORD_SECTION\n1 0 0\n2 10 0\n3 20 0\n4 30 0\n";
    private const string Demands = "DEMAND_SECTION\n1 0\n2 5\n3 5\n4 5\n";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("dispatch-solve-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("dimacs", "Cost 5.0")]
    [InlineData("exact", "Cost 5.099")]
    [InlineData("round", "Cost 6.0")]
    public async Task Distances_are_rounded_as_asked(string rounding, string cost) =>
        (await Solve("DIMENSION: 2\nCAPACITY: 1\nNODE_COORD_SECTION\n1 0 0\n2 2.5 0.5\nDEMAND_SECTION\n1 0\n2 1", "--rounding", rounding))
            .ShouldBe(["Route #1: 1", cost]);

    [Fact]
    public async Task A_reload_is_a_zero_and_a_trip_waits_for_its_release() => (await Solve(
        $"TYPE: MTVRPTWR\nVEHICLES: 1\nCAPACITY: 10\n{Places}{Demands}VEHICLES_RELOAD_DEPOT_SECTION\n1 1\n"
            + "TIME_WINDOW_SECTION\n1 0 500\n2 0 500\n3 0 20\n4 0 500\nRELEASE_TIME_SECTION\n1 0\n2 100\n3 0\n4 0"))
        .ShouldBe(["Route #1: 2 3 0 1", "Cost 80.0"]);

    [Fact]
    public async Task A_route_keeps_the_number_of_the_vehicle_that_drives_it_most_cheaply()
    {
        string[] solution = await Solve(
            $"TYPE: HFVRP\nVEHICLES: 3\n{Places}{Demands}CAPACITY_SECTION\n1 15\n2 5\n3 15\n"
                + "VEHICLES_FIXED_COST_SECTION\n1 500\n2 100\n3 200\nVEHICLES_UNIT_DISTANCE_COST_SECTION\n1 1\n2 1\n3 2");

        solution[0].ShouldStartWith("Route #3: ");
        solution[1].ShouldBe("Cost 320.0");
    }

    [Fact]
    public async Task A_vehicle_serves_only_its_own_customers_and_within_its_duration()
    {
        const string Fleet = "TYPE: SDVRPTW\nVEHICLES: 2\nCAPACITY: 99\nVEHICLES_ALLOWED_CLIENTS_SECTION\n1 2 3\n2 2 4\n";

        (await Solve($"{Fleet}VEHICLES_MAX_DURATION: 60\n{Places}{Demands}"))[^1].ShouldBe("Cost 100.0");
        await Should.ThrowAsync<InvalidOperationException>(() => Solve($"{Fleet}VEHICLES_MAX_DURATION: 59\n{Places}{Demands}"));
    }

    [Fact]
    public async Task Pickups_ride_home_and_the_published_method_refuses_them()
    {
        const string Text = $"TYPE : VRPSPD\nCAPACITY : 10\nDISTANCE : 999999\nSCALE : 1000\nEDGE_WEIGHT_TYPE : EXACT_2D\n{Places}"
            + "PICKUP_AND_DELIVERY_SECTION\n1 0 0 10000000 0 0 0\n2 0 0 10000000 0 10 0\n3 0 0 10000000 0 0 5\n4 0 0 10000000 0 0 5";

        string[] solution = await Solve(Text, "--rounding", "exact");

        solution[0].ShouldEndWith(" 1");
        solution[1].ShouldBe("Cost 60.0");
        await Should.ThrowAsync<BadInputException>(() => Solve(Text, "--method", "hybrid-ga"));
    }

    [Theory]
    [InlineData("VEHICLES_MAX_DURATION: 50\nVEHICLES_RELOAD_DEPOT_SECTION\n1 1")]
    [InlineData("PICKUP_AND_DELIVERY_SECTION\n1 0 0 99 0 0 0\n2 0 0 99 0 1 0\n3 0 0 99 0 0 5\n4 0 0 99 0 0 5")]
    public async Task Fields_that_would_be_misread_together_are_refused(string fields) =>
        (await Should.ThrowAsync<BadInputException>(() => Solve($"VEHICLES: 1\nCAPACITY: 99\n{Places}{Demands}{fields}")))
            .Message.ShouldContain("together with");

    private async Task<string[]> Solve(string instance, params string[] arguments)
    {
        string path = Path.Combine(_folder.FullName, "instance.vrp");
        string result = Path.Combine(_folder.FullName, "solution");
        await File.WriteAllTextAsync(path, instance, TestContext.Current.CancellationToken);
        await SolveCommand.Create().Parse([path, "--iterations", "2000", "--threads", "1", "--out", result, .. arguments]).InvokeAsync(
            new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }, TestContext.Current.CancellationToken);
        return await File.ReadAllLinesAsync(result, TestContext.Current.CancellationToken);
    }
}
