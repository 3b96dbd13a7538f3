using Dispatch.Domain.Risk.Targets;
using Dispatch.Domain.Streets;
using Dispatch.Platform.Security;
using Microsoft.Playwright;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class ClosedStreetTests(Stage stage)
{
    private const string PixelOf = """
        async point => {
          const { map } = await import(new URL('map.js', document.querySelector('script[src*="today"]').src));
          const { x, y } = map.setView(point, 15, { animate: false }).latLngToContainerPoint(point);
          return [x, y];
        }
        """;

    [Fact]
    public async Task A_dispatcher_closes_a_street_on_the_map_opens_it_again_adds_a_van_and_cancels_the_day()
    {
        using var town = await stage.TownOnMapAsync();
        var plan = await town.PublishAsync();
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await tab.MapIsDrawnAsync();
        var line = EncodedLine.Decode(plan.Paths[plan.Routes[0].Stops[0].Path.Value].Line);
        var point = Piece.Between(line[line.Length / 2], line[(line.Length / 2) - 1]).Middle;

        await tab.PressAsync("Report an incident");
        await tab.PressAsync("Is a street blocked? Point it out on the map.");
        float[] pixel = await tab.Page.EvaluateAsync<float[]>(PixelOf, new[] { point.Lat, point.Lon });
        await tab.Page.Locator("#map").ClickAsync(new() { Position = new() { X = pixel[0], Y = pixel[1] } });
        await tab.Dialog.Locator("[name=reason]").FillAsync(Town.Markup);
        await tab.PressAsync("Block the street");
        await tab.SeesAsync(Town.Markup, "#closed-streets");
        (await town.ReadDayAsync("plan")).GetProperty("change").GetProperty("reason").GetString().ShouldBe(Town.Markup);
        await tab.IsSoundAsync();

        await tab.PressAsync("Unblock it");
        await Assertions.Expect(tab.Page.Locator("#closed-streets")).ToBeEmptyAsync();
        await tab.Page.RunAndWaitForResponseAsync(
            () => tab.SubmitAsync("Add a van", "Add the van", ("vehicle", "spare"), ("cashLimit", "300,000"), ("reason", "Hired")),
            answer => answer.Request.Method == "PUT");
        await tab.Page.Locator("#incident option[value=spare]").WaitForAsync(new() { State = WaitForSelectorState.Attached });
        await tab.MapIsDrawnAsync();
        await tab.SubmitAsync("Cancel the day", "Cancel the day", ("reason", "A storm"));
        await tab.SeesAsync("What is left is offered to the next day.", "#decision");
        await tab.IsSoundAsync();
    }
}
