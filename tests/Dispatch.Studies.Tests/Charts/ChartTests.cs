using System.Xml.Linq;
using Dispatch.Formats.Charts;

namespace Dispatch.Studies.Tests.Charts;

public sealed class ChartTests
{
    [Fact]
    public void Text_that_looks_like_markup_stays_text()
    {
        const string Name = "</text><script>x</script> & \"Ü\"";
        var chart =
            new Chart(Name + "\u0001", new(Name), new(Name), [new(Name, [new(1, 2, Name)]), new("b", [])]) { Highlight = new(1, 2, Name) };

        var svg = XElement.Parse(chart.ToSvg());

        svg.Descendants().ShouldNotContain(element => element.Name.LocalName == "script");
        svg.Descendants().Count(element => element.Value.Trim() == Name && !element.HasElements).ShouldBe(6);
    }

    [Theory]
    [InlineData(3, 97, false, "0 20 40 60 80 100")]
    [InlineData(0.1, 0.35, false, "0.1 0.15 0.2 0.25 0.3 0.35")]
    [InlineData(1.2e6, 2.1e6, false, "1.2M 1.4M 1.6M 1.8M 2M 2.2M")]
    [InlineData(0, 0, false, "0 0.2 0.4 0.6 0.8 1")]
    [InlineData(0.3, 40, true, "0.2 0.5 1 2 5 10 20 50")]
    [InlineData(1, 1e5, true, "1 10 100 1,000 10,000 100,000")]
    public void Ticks_are_round_and_span_the_values(double least, double most, bool logarithmic, string labels)
    {
        var chart = new Chart("", new("") { Logarithmic = logarithmic }, new(""), [new("", [new(least, 1), new(most, 2)])]);

        var ticks = XElement.Parse(chart.ToSvg()).Elements().Where(text => (string)text.Attribute("text-anchor") == "middle");

        string.Join(' ', ticks.Select(text => text.Value)).Trim().ShouldBe(labels);
    }

    [Fact]
    public void Points_with_no_place_are_left_out()
    {
        var chart = new Chart("", new("") { Logarithmic = true }, new(""), [new("", [new(0, 1), new(1, double.NaN), new(5, 5)])]);

        XElement.Parse(chart.ToSvg()).Elements().Count(element => element.Name.LocalName == "circle").ShouldBe(1);
    }
}
