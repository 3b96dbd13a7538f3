using Dispatch.Domain.Streets;
using Dispatch.Platform.Security;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class StreetMapTests(Stage stage)
{
    private const string FirstLegAsDrawn = """
        async () => {
          const { lineOf } = await import(new URL('map.js', document.querySelector('script[src*="today"]').src));
          return lineOf(JSON.parse(document.getElementById('timeline').dataset.plan).trips[0].legs[0]).slice(1, -1);
        }
        """;

    [Fact]
    public async Task Today_draws_each_legs_own_path_and_the_robbers_are_set_on_the_network_page()
    {
        using var town = await stage.TownOnMapAsync();
        var plan = await town.PublishAsync();
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await tab.MapIsDrawnAsync();

        var drawn = await tab.Page.EvaluateAsync<double[][]>(FirstLegAsDrawn);
        await tab.Page.GotoAsync("/network");
        await tab.Page.GetByLabel("Weight of the robber in a street").FillAsync("0.5");
        await tab.Page.GetByLabel("Guarded around the vault").FillAsync("300");
        await tab.Page.RunAndWaitForResponseAsync(() => tab.PressAsync("Save the rules"), answer => answer.Request.Method == "PATCH");

        drawn.Select(point => LinePoint.Of(new(point[0], point[1])))
            .ShouldBe(EncodedLine.Decode(plan.Paths[plan.Routes[0].Stops[0].Path.Value].Line));
        var network = await town.ReadAsync("");
        network.GetProperty("rules").GetProperty("robbers").ToString().ShouldBe("""{"kerb":0.6,"street":0.5,"link":0.1}""");
        network.GetProperty("vault").GetProperty("guardedMetres").GetInt32().ShouldBe(300);
        await tab.IsSoundAsync();
    }
}
