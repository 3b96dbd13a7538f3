using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;

namespace Dispatch.Planning.Tests;

public class SawReportTests
{
    private static readonly Network Plain = TinyDay.Even(vans: 1, 1, 1).Network;

    [Fact]
    public void Shares_add_up_to_the_link_s_chance()
    {
        // Crime: 2 of at most 4, weight 3/4, adds 0.375. Police: 1 of at most 2 and protective, weight 1/4, adds 0.125.
        var network = Plain with { Criteria = [ByPlace("crime", 3, true, 1, 3, 5), ByPlace("police", 1, false, 0, 2, 2)] };

        SawReport.Explain(network, new(network), new(0, 1))
            .ShouldBe([new("crime", 0.75, 0.375, 0.75), new("police", 0.25, 0.125, 0.25) { RaisesRisk = false }]);
        SawReport.Warnings(network).ShouldBeEmpty();
    }

    [Fact]
    public void Constant_and_patchy_criteria_are_warned_of()
    {
        Criterion lamps = new("lamps", 1, false) { Links = [0, 7, 7, 7, 0, 7, 7, 7, 0] };
        var network = Plain with { Criteria = [ByPlace("crime", 1, true, 4, 4, 4), ByPlace("police", 1, false, 1, 2), lamps] };

        SawReport.Warnings(network).Select(warning => warning.ToString()).ShouldBe(
        [
            "criterion 'crime' has the same value everywhere, so it tells no link from another",
            "criterion 'police' has no value at S2; the riskiest value given stands in",
            "criterion 'lamps' has the same value everywhere, so it tells no link from another",
        ]);
    }

    private static Criterion ByPlace(string name, double weight, bool raisesRisk, params double[] values) =>
        new(name, weight, raisesRisk) { Places = values.Index().ToDictionary(value => Plain.IdAt(value.Index), value => value.Item) };
}
