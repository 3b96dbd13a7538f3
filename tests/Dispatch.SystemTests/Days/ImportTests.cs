using System.Text.Json;
using Dispatch.App.Commands;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Json;
using Dispatch.Intake;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class ImportTests(Servers servers)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_sheet_of_demands_is_stored_whole_or_not_at_all()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(3), ServiceNames.Intake);
        const string Sheet = "date;branch;deliver\n04.01.2027;B1;1.200,50\n04.01.2027;B2;7\n05.01.2027;B1;8\n";

        (await UploadAsync(dispatch, "demands", $"{Sheet}05.01.2027;B9;1")).Refusal.ShouldBe((400, "bad-input"));
        (await UploadAsync(dispatch, "demands", $"{Sheet}03.01.2027;B3;1")).Refusal.ShouldBe((409, "day-closed"));
        (await UploadAsync(dispatch, "demands?preveiw=true", Sheet)).Refusal.ShouldBe((400, "bad-input"));
        Counts(await UploadAsync(dispatch, "demands?preview=true", Sheet)).ShouldBe(("False", "3", "0", "0"));
        (await dispatch.StoredAsync<DemandPosted>()).ShouldBeEmpty();

        Counts(await UploadAsync(dispatch, "demands", Sheet)).ShouldBe(("True", "3", "0", "0"));
        Counts(await UploadAsync(dispatch, "demands", Sheet.Replace(";7", ";9"))).ShouldBe(("True", "0", "1", "2"));
        var listed = await dispatch.Api.GetAsync(dispatch.Api.As(Role.Auditor), ApiClient.Day(Monday, "demands"), Cancellation);
        listed.Deserialize<Demand[]>(DomainJson.Options).ShouldBe([new("B1", 1200.5m, 0), new("B2", 9, 0)]);
    }

    [Fact]
    public async Task Sites_and_vehicles_replace_their_lists_and_road_travel_is_never_given_up_unasked()
    {
        var town = Of(2);
        var roads = new Travel(3, [0, 1, 2, 3, 0, 5, 6, 7, 0], [0, 1, 2, 3, 0, 5, 6, 7, 0], TravelSource.RoadMap);
        await using var dispatch =
            await Installation.StartAsync(servers, town with { Network = town.Network with { Travel = roads } }, ServiceNames.Intake);
        string second = $"id,lat,lon\nB2,{town.Network.Sites[1].Position.Lat},{town.Network.Sites[1].Position.Lon}\n";
        async Task<Network> NetworkAsync() =>
            (await dispatch.Get<NetworkStore>().GetAsync((await dispatch.StoredAsync<NetworkSet>())[^1].Network, Cancellation)).Network;

        (await UploadAsync(dispatch, "sites", second)).Body.GetProperty("removed")[0].GetString().ShouldBe("B1");
        (await NetworkAsync()).Travel.AllMetres.ToArray().ShouldBe([0, 2, 6, 0]);
        (await UploadAsync(dispatch, "sites", $"{second}B3,51.5,0.1")).Refusal.ShouldBe((409, "matrices-lack-site"));
        Counts(await UploadAsync(dispatch, "sites?straight-line=true", $"{second}B3,51.5,0.1")).ShouldBe(("True", "1", "0", "1"));
        await dispatch.Api.PostDemandAsync(Monday, "B3");
        (await UploadAsync(dispatch, "sites?preview=true", second)).Refusal.ShouldBe((409, "site-has-demand"));

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.DefaultRequestHeaders.Authorization = new("Bearer", await dispatch.Api.TokenAsync(dispatch.Api.As(Role.Dispatcher)));
        using var form = new MultipartFormDataContent { { new StringContent("van,cash limit\nT1,500"), "file", "vans.csv" } };
        (await http.PostAsync($"{dispatch.Url}/v1/vaults/V/imports/vehicles", form, Cancellation)).EnsureSuccessStatusCode();
        var network = await NetworkAsync();
        (network.Vehicles.Single(), network.Sites.Count, network.Travel.Source).ShouldBe((new("T1", 500), 2, TravelSource.StraightLine));
    }

    [Fact]
    public async Task The_import_command_posts_what_it_read()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(3), ServiceNames.Intake);
        using var folder = new ScratchFolder();
        var (sheet, printed) = (Path.Combine(folder.Path, "day.csv"), Path.Combine(folder.Path, "day.json"));
        await File.WriteAllTextAsync(sheet, "site,deliver\nB1,9999999999999.99", Cancellation);
        string[] common = ["demands", sheet, "--out", printed, "--token", await dispatch.Api.TokenAsync(dispatch.Api.As(Role.Dispatcher))];

        foreach (string[] to in new string[][] { [$"{dispatch.Url}/v1/vaults/V/days/2027-01-04"], [dispatch.Url, "--date", "1405/10/15"] })
        {
            await ImportCommand.Create().Parse([.. common, "--to", .. to])
                .InvokeAsync(new() { Error = TextWriter.Null, EnableDefaultExceptionHandler = false }, Cancellation);
        }

        (await dispatch.StoredAsync<DemandPosted>()).Select(posted => (posted.Date, posted.Demand.Deliver))
            .ShouldBe([(Monday, 9_999_999_999_999.99m), (Tuesday, 9_999_999_999_999.99m)]);
        JsonInput.Open(printed).Items().Single()["date"].Date().ShouldBe(Tuesday);
    }

    private static Task<Answer> UploadAsync(Installation dispatch, string what, string sheet) =>
        dispatch.Api.CallAsync(dispatch.Api.As(Role.Dispatcher), HttpMethod.Post, $"/imports/{what}", sheet);

    private static (string, string, string, string) Counts(Answer answer) =>
        (answer["stored"], answer["added"], answer["changed"], answer["unchanged"]);
}
