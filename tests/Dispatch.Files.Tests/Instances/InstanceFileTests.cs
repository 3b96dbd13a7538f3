using System.Text;
using Dispatch.Domain.Input;
using Dispatch.Formats.Instances;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class InstanceFileTests : IDisposable
{
    private const string Solomon = """
        3-places

        VEHICLE
        NUMBER CAPACITY
        2 1000

        CUSTOMER
        CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME
        0 0 0 0 0 200 0
        1 3 4 10 20 50 9
        2 -1 1 30 0 90 9
        """;

    private const string Vrplib = """
        NAME : small
        TYPE : VRPTW
        DIMENSION : 3
        VEHICLES : 2
        CAPACITY: 1000
        SERVICE_TIME : 9
        EDGE_WEIGHT_TYPE : EUC_2D
        NODE_COORD_SECTION
        1 0 0
        2 3 4
        3 -1 1
        DEMAND_SECTION
        1 0
        3 30
        2 10
        TIME_WINDOW_SECTION
        1 0 200
        2 20 50
        3 0 90
        DEPOT_SECTION
        1
        -1
        EOF
        """;

    private readonly string _path = Path.GetTempFileName();

    public void Dispose() => File.Delete(_path);

    [Theory]
    [InlineData(Solomon)]
    [InlineData(Vrplib)]
    public void Both_forms_give_the_same_instance_however_they_are_saved(string text)
    {
        foreach (var instance in new[] { Read(text), Read(text.Replace(' ', '\t').ReplaceLineEndings("\r\n"), Encoding.Unicode) })
        {
            (instance.Vehicles, instance.Capacity).ShouldBe((2, 1000));
            instance.Customers.ShouldBe([new(0, 0, 0, 0, 200, 0), new(3, 4, 10, 20, 50, 9), new(-1, 1, 30, 0, 90, 9)]);
            instance.Cost([[1, 2], []], Rounding.Dimacs).ShouldBe(11.4, 1e-9);
            instance.Cost([[1, 2]], Rounding.Exact).ShouldBe(10 + Math.Sqrt(2), 1e-9);
        }
    }

    [Theory]
    [InlineData("FULL_MATRIX", "0 1 2 4 1 0 3 5 2 3 0 6 4 5 6 0")]
    [InlineData("LOWER_ROW", "1\n2 3\n4 5 6")]
    [InlineData("UPPER_COL", "1 2 3 4 5 6")]
    [InlineData("LOWER_DIAG_ROW", "0 1 0 2 3 0 4 5 6 0")]
    [InlineData("UPPER_ROW", "1 2 4\n3 5\n6")]
    [InlineData("LOWER_DIAG_COL", "0 1 2 4 0 3 5 0 6 0")]
    public void A_matrix_may_be_listed_in_any_of_its_forms_beside_fields_that_change_nothing(string form, string distances) => Read($"""
        DIMENSION : 4
        CAPACITY : 9
        DISTANCE : 0
        EDGE_WEIGHT_TYPE : EXPLICIT
        EDGE_WEIGHT_FORMAT : {form}
        NODE_COORD_TYPE : NO_COORDS
        DISPLAY_DATA_TYPE : TWOD_DISPLAY
        EDGE_WEIGHT_SECTION
        {distances}
        DISPLAY_DATA_SECTION
        1 0 0
        DEMAND_SECTION
        1 0
        2 1
        3 1
        4 1
        """).Distances.ShouldBe([0, 1, 2, 4, 1, 0, 3, 5, 2, 3, 0, 6, 4, 5, 6, 0]);

    [Theory]
    [InlineData("2 1000", "2 1000", "No solution was found in the time given")]
    [InlineData("2 1000", "2 29", "There is no solution: these customers ask for more than a vehicle's capacity: 2.")]
    [InlineData("2 1000", "1 39", "There is no solution: 1 vehicle of capacity 39 cannot serve a demand of 40.")]
    [InlineData("0 90 9", "0 1 9", "No solution was found: these customers miss their windows")]
    public void A_customer_left_out_is_called_impossible_only_where_that_is_shown(string usual, string changed, string why) =>
        Unsolved.Why(Read(Solomon.Replace(usual, changed)), Rounding.Exact, [2]).ShouldStartWith(why);

    [Theory]
    [InlineData(Solomon, "2 -1 1", "Z -1 1", "line 11: the customer's number must be a number")]
    [InlineData(Solomon, "20 50", "60 50", "line 10: the ready time 60 is after the due time 50")]
    [InlineData(Solomon, "90 9", "90", "line 11: must be customer 2 with")]
    [InlineData(Vrplib, "1000", "1 000", "line 5: has '000' after its last value")]
    [InlineData(Vrplib, "3 30", "3 30 000", "line 14: has '000' after its last value")]
    [InlineData(Vrplib, "3 30", "2 30", "line 12: DEMAND_SECTION must list each of the 3 nodes once")]
    [InlineData(Vrplib, "EUC_2D", "GEO", "line 7: EDGE_WEIGHT_TYPE must be EUC_2D or EXACT_2D or EXPLICIT, not 'GEO'")]
    [InlineData(Vrplib, "NAME : small", "DISTANCE : 50", "line 1: 'DISTANCE' is not a field")]
    public void A_fault_names_its_line(string text, string right, string wrong, string fault) =>
        Faults(() => Read(text.Replace(right, wrong)))[0].ShouldContain(fault);

    [Theory]
    [InlineData(Solomon)]
    [InlineData(Vrplib)]
    public void Damage_gives_an_instance_or_bad_input_and_never_a_crash(string text) => ForAll(Damaged(text, " \n:-.09eX"), 300, damaged =>
        (Record.Exception(() => Read(damaged)) is null or BadInputException).ShouldBeTrue(damaged));

    private Instance Read(string text, Encoding? encoding = null)
    {
        File.WriteAllText(_path, text, encoding ?? Encoding.UTF8);
        return InstanceFile.Read(_path);
    }
}
