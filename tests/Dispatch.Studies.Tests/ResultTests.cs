using System.Text;
using System.Text.Json;
using Dispatch.Domain.Input;
using Dispatch.Pareto.Solving;
using Dispatch.Studies.Reports;
using Dispatch.Studies.Running;

namespace Dispatch.Studies.Tests;

public sealed class ResultTests
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Theory]
    [InlineData("relief", "areas/0/id")]
    [InlineData("hazmat", "shipments/0/id")]
    [InlineData("production", "customers/1/id")]
    public void The_file_holds_the_front_and_the_report_keeps_names_as_text(string name, string id)
    {
        var result = KindOf(name).Solve(Case.Open(name, $"{id}=\"{Markup}\""), options: Case.Options with { GridPoints = 2 });

        var file = JsonElement.Parse(Written(result.WriteJson));
        file.GetProperty("formatVersion").GetInt32().ShouldBe(1);
        var front = file.GetProperty("front");
        front.EnumerateArray().Select(point => point.GetProperty("objectives").Deserialize<double[]>()).ShouldBe(result.Points);
        front[0].GetProperty("plan").ToString().ShouldContain(Markup);
        string report = Written(result.WriteReport);
        report.ShouldContain("&lt;img src=x");
        report.ShouldNotContain("<img");
        report.ShouldNotContain("href");
        report.ShouldContain($"Least values proven: {result.Objectives[0].Name}, ");
        report.ShouldContain("The method finished.");
    }

    [Theory]
    [InlineData("relief")]
    [InlineData("hazmat")]
    [InlineData("production")]
    public void A_newer_format_is_refused_by_name_and_its_new_fields_are_not(string name) =>
        KindOf(name).Refusal("formatVersion=2", "weather=1")
            .ShouldBe("formatVersion: is 2, but this release reads up to 1; use a newer Dispatch");

    [Fact]
    public void A_study_that_is_stopped_at_once_still_hands_back_a_checked_plan()
    {
        var result = StudyKind.Relief.Run(Case.Open("relief"), Case.Options, new CancellationToken(canceled: true));

        result.Points.Single()[1].ShouldBe(0);
        result.Complete.ShouldBeFalse();
        Written(result.WriteReport).ShouldContain("Least values proven: none. The front is not complete");
    }

    [Fact]
    public void The_lexicographic_extreme_comes_first_even_if_rounding_left_it_above_a_tie()
    {
        var study = new GivenPoints([40_000, 2540, 0.08], [40_000.0016, 2488, 0.12], [90_000, 0, 0]);

        var result = study.Run("given", Case.Options, TestContext.Current.CancellationToken);

        result.Points.ShouldBe([[40_000, 2488, 0.12], [40_000, 2540, 0.08], [90_000, 0, 0]]);
        result.Front[0].PlanAs<double[]>()[1].ShouldBe(2488);
    }

    [Fact]
    public void Every_wrong_option_is_named()
    {
        var options = new StudyOptions { Seconds = double.NaN, GridPoints = 1, Weights = [1, 1], Generations = 5 };

        Should.Throw<BadInputException>(() => StudyKind.Relief.Solve(Case.Open("relief"), "nsga", options))
            .Faults.Select(fault => fault.Place).Distinct().ShouldBe(["--method", "--seconds", "--grid", "--generations", "--weights"]);
    }

    private static StudyKind KindOf(string name) =>
        new[] { StudyKind.Relief, StudyKind.Hazmat, StudyKind.Production }.Single(kind => kind.Name == name);

    private static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>A study whose plans are their own objectives.</summary>
    private sealed class GivenPoints(params double[][] points) : Study<double[], double[]>("Given", "a", "b", "c")
    {
        protected override string Search(FrontSearch<double[]> search, Cutoff cutoff)
        {
            Array.ForEach(points, point => search.Findings.Add(new(point, point)));
            return "given";
        }

        protected override double[] Write(double[] plan) => plan;

        protected override Verdict Check(double[] plan) => new() { Objectives = plan };

        protected override void Describe(double[] plan, Page page) => page.Text("A plan.");
    }
}
