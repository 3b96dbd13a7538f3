using System.Text.Json;
using Dispatch.App.Demo;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class AccessTests(Servers servers)
{
    private const string Day = DayPath.Template;

    internal static readonly Dictionary<string, Role[]> WhoMay = new()
    {
        ["put /v1/vaults/{vault}"] = [Role.Dispatcher, Role.Admin],
        ["get /v1/vaults/{vault}"] = [Role.Dispatcher, Role.Approver, Role.Auditor, Role.Admin],
        ["patch /v1/vaults/{vault}"] = [Role.Dispatcher, Role.Admin],
        ["get /v1/vaults/{vault}/network"] = [Role.Dispatcher, Role.Admin],
        ["put /v1/vaults/{vault}/details"] = [Role.Dispatcher, Role.Admin],
        ["put /v1/vaults/{vault}/sites/{site}"] = [Role.Dispatcher, Role.Admin],
        ["delete /v1/vaults/{vault}/sites/{site}"] = [Role.Dispatcher, Role.Admin],
        ["put /v1/vaults/{vault}/vehicles/{vehicle}"] = [Role.Dispatcher, Role.Admin],
        ["delete /v1/vaults/{vault}/vehicles/{vehicle}"] = [Role.Dispatcher, Role.Admin],
        ["post /v1/vaults/{vault}/imports/criteria/{name}"] = [Role.Dispatcher, Role.Admin],
        ["delete /v1/vaults/{vault}/criteria/{name}"] = [Role.Dispatcher, Role.Admin],
        ["post /v1/vaults/{vault}/imports/standing-demands"] = [Role.Dispatcher, Role.Admin],
        ["get /v1/vaults/{vault}/templates/{name}"] = [Role.Dispatcher, Role.Admin],
        ["put /v1/vaults/{vault}/map"] = [Role.Dispatcher, Role.Admin],
        ["get /v1/vaults/{vault}/map"] = [Role.Dispatcher, Role.Admin],
        ["delete /v1/vaults/{vault}/map"] = [Role.Dispatcher, Role.Admin],
        ["post /v1/vaults/{vault}/trial"] = [Role.Dispatcher, Role.Admin],
        ["get /v1/vaults/{vault}/sites/{site}"] = [Role.Branch, Role.Dispatcher],
        ["get /v1/vaults/{vault}/vehicles/{vehicle}/shift"] = [Role.Driver, Role.Dispatcher],
        ["get /v1/vaults/{vault}/clock"] = [.. Enum.GetValues<Role>().Except([Role.Branch, Role.Driver])],
        ["get /v1/vaults/{vault}/streets"] = [Role.Dispatcher, Role.Approver, Role.Auditor, Role.Admin],
        ["get /v1/vaults/{vault}/days/{date}/export"] = [Role.Dispatcher, Role.Approver],
        ["post /v1/vaults/{vault}/shapes"] = [Role.Dispatcher, Role.Approver, Role.Auditor],
        ["get /v1/vaults/{vault}/days"] = [Role.Dispatcher, Role.Approver],
        ["get /v1/vaults/{vault}/reports/service"] = [Role.Manager, Role.Dispatcher],
        ["get /v1/vaults/{vault}/reports/cash"] = [Role.Manager, Role.Dispatcher],
        ["get /v1/vaults/{vault}/reports/fleet"] = [Role.Manager, Role.Dispatcher],
        ["get /v1/vaults/{vault}/reports/risk"] = [Role.Manager, Role.Dispatcher],
        ["get /v1/vaults/{vault}/orders"] = [Role.Integration, Role.Dispatcher],
        [$"get {Day}/proofs/{{site}}"] = [Role.Manager, Role.Dispatcher, Role.Branch],
        [$"get {Day}/risk"] = [Role.Dispatcher, Role.Approver],
        [$"get {Day}/duties"] = [Role.Dispatcher, Role.Approver],
        [$"get {Day}/fleet"] = [Role.Dispatcher, Role.Approver, Role.Auditor],
        [$"put {Day}/fleet"] = [Role.Dispatcher],
        ["get /v1/vaults/{vault}/experience"] = [Role.Dispatcher],
        [$"get {Day}/risk-map"] = [Role.Dispatcher, Role.Approver],
        [$"get {Day}/robbers"] = [Role.Dispatcher, Role.Approver],
        [$"get {Day}/trade-offs"] = [Role.Dispatcher, Role.Approver],
        ["get /v1/vaults/{vault}/audit"] = [Role.Auditor],
        ["get /v1/vaults/{vault}/stories"] = [Role.Auditor],
        ["get /v1/vaults/{vault}/stories/search"] = [Role.Auditor],
        [$"get {Day}/story"] = [Role.Auditor],
        ["post /v1/vaults/{vault}/imports/sites"] = [Role.Dispatcher, Role.Admin],
        ["post /v1/vaults/{vault}/imports/vehicles"] = [Role.Dispatcher, Role.Admin],
        ["post /v1/vaults/{vault}/imports/demands"] = [Role.Dispatcher],
        [$"put {Day}/demands/{{site}}"] = [Role.Branch, Role.Dispatcher, Role.Integration],
        [$"delete {Day}/demands/{{site}}"] = [Role.Branch, Role.Dispatcher, Role.Integration],
        [$"get {Day}/demands/{{site}}"] = [Role.Branch, Role.Dispatcher, Role.Integration],
        [$"get {Day}/arrivals/{{site}}"] = [Role.Branch, Role.Dispatcher],
        ["get /v1/vaults/{vault}/audit/export"] = [Role.Auditor],
        [$"get {Day}/demands"] = [Role.Dispatcher, Role.Auditor],
        ["post /v1/vaults/{vault}/people"] = [Role.Admin],
        ["get /v1/vaults/{vault}/people"] = [Role.Admin],
        ["put /v1/vaults/{vault}/people/{id}"] = [Role.Admin],
        ["delete /v1/vaults/{vault}/people/{id}"] = [Role.Admin],
        ["post /v1/vaults/{vault}/people/{id}/invitation"] = [Role.Admin],
        ["post /v1/vaults/{vault}/imports/people"] = [Role.Admin],
        ["post /v1/vaults/{vault}/acceptance"] = [],
        ["post /v1/vaults/{vault}/founding"] = [],
        ["get /v1/vaults/{vault}/crew-members"] = [Role.Dispatcher],
        ["get /v1/vaults/{vault}/own-van"] = [Role.Driver],
        ["put /v1/vaults/{vault}/safeguards"] = [Role.Admin],
        ["get /v1/vaults/{vault}/approvals"] = [Role.Approver, Role.Dispatcher, Role.Admin, Role.Auditor],
        ["post /v1/vaults/{vault}/approvals/{id}/approval"] = [Role.Approver],
        ["post /v1/vaults/{vault}/approvals/{id}/rejection"] = [Role.Approver],
        [$"post {Day}/close"] = [Role.Dispatcher],
        [$"get {Day}/plan"] = [Role.Dispatcher, Role.Approver],
        [$"post {Day}/approval"] = [Role.Approver],
        [$"post {Day}/rejection"] = [Role.Approver],
        [$"post {Day}/replan"] = [Role.Dispatcher],
        [$"post {Day}/reopening"] = [Role.Dispatcher],
        [$"get {Day}/network"] = [Role.Dispatcher, Role.Approver, Role.Auditor],
        [$"post {Day}/cancellation"] = [Role.Dispatcher],
        [$"get {Day}/routes/{{vehicle}}"] = [Role.Driver, Role.Dispatcher],
        ["get /v1/vaults/{vault}/machines"] = [Role.Dispatcher],
        ["put /v1/vaults/{vault}/machines/{site}/balance"] = [Role.Integration, Role.Dispatcher],
        [$"put {Day}/withdrawals/{{site}}"] = [Role.Integration, Role.Dispatcher],
        ["post /v1/vaults/{vault}/imports/withdrawals"] = [Role.Integration, Role.Dispatcher],
        ["put /v1/vaults/{vault}/machine-costs"] = [Role.Dispatcher],
        ["post /v1/vaults/{vault}/proposals"] = [Role.Dispatcher],
        [$"put {Day}/proposals/{{site}}"] = [Role.Dispatcher],
        [$"get {Day}/postings"] = [Role.Dispatcher],
        [$"get {Day}/postings/{{site}}"] = [Role.Branch, Role.Dispatcher],
        [$"get {Day}/progress"] = [Role.Dispatcher, Role.Auditor],
        [$"get {Day}/routes/{{vehicle}}/trips"] = [Role.Driver, Role.Dispatcher],
        [$"get {Day}/routes/{{vehicle}}/paths"] = [Role.Driver, Role.Dispatcher],
        [$"post {Day}/routes/{{vehicle}}/acknowledgement"] = [Role.Driver],
        [$"put {Day}/routes/{{vehicle}}/departure"] = [Role.Driver],
        [$"put {Day}/routes/{{vehicle}}/stops/{{site}}"] = [Role.Driver],
        [$"put {Day}/routes/{{vehicle}}/return"] = [Role.Driver],
        [$"put {Day}/routes/{{vehicle}}/crew"] = [Role.Dispatcher],
        [$"put {Day}/routes/{{vehicle}}/sheet"] = [Role.Dispatcher],
        [$"put {Day}/routes/{{vehicle}}/loading"] = [Role.Teller],
        [$"put {Day}/routes/{{vehicle}}/count"] = [Role.Teller],
        [$"get {Day}/packing"] = [Role.Teller],
        [$"put {Day}/packing/{{site}}"] = [Role.Teller],
        [$"get {Day}/receipts/{{site}}"] = [Role.Branch, Role.Dispatcher, Role.Manager],
        [$"put {Day}/receipts/{{site}}"] = [Role.Branch],
        [$"post {Day}/receipts/{{site}}/code"] = [Role.Branch],
        ["get /v1/vaults/{vault}/discrepancies"] = [Role.Dispatcher, Role.Manager],
        ["post /v1/vaults/{vault}/discrepancies/{id}/resolution"] = [Role.Dispatcher, Role.Manager],
        ["get /v1/vaults/{vault}/labels"] = [Role.Teller, Role.Dispatcher, Role.Admin],
        ["put /v1/vaults/{vault}/labels"] = [Role.Teller, Role.Dispatcher, Role.Admin],
        [$"put {Day}/emergencies/{{site}}"] = [Role.Dispatcher],
        [$"post {Day}/incidents"] = [Role.Dispatcher],
        [$"put {Day}/vehicles/{{vehicle}}"] = [Role.Dispatcher],
        ["get /v1/vaults/{vault}/closures"] = [Role.Dispatcher, Role.Approver, Role.Auditor],
        ["put /v1/vaults/{vault}/closures/{closure}"] = [Role.Dispatcher],
        ["delete /v1/vaults/{vault}/closures/{closure}"] = [Role.Dispatcher],
        ["get /v1/vaults/{vault}/street-section"] = [Role.Dispatcher],
        [$"post {Day}/overrides"] = [Role.Dispatcher],
        ["get /v1/vaults/{vault}/standing-demands"] = [Role.Dispatcher, Role.Auditor, Role.Admin],
        ["get /v1/vaults/{vault}/standing-demands/{site}"] = [Role.Branch, Role.Dispatcher, Role.Admin],
        ["put /v1/vaults/{vault}/standing-demands/{site}"] = [Role.Branch, Role.Dispatcher, Role.Admin],
        ["delete /v1/vaults/{vault}/standing-demands/{site}"] = [Role.Branch, Role.Dispatcher, Role.Admin],
        ["get /v1/vaults/{vault}/notices"] = [Role.Dispatcher, Role.Approver],
        ["get /v1/vaults/{vault}/vehicles/{vehicle}/notices"] = [Role.Driver],
        ["get /v1/vaults/{vault}/webhooks"] = [Role.Dispatcher, Role.Admin],
        ["put /v1/vaults/{vault}/webhooks/{name}"] = [Role.Dispatcher, Role.Admin],
        ["post /v1/vaults/{vault}/webhooks/{name}/rotation"] = [Role.Dispatcher, Role.Admin],
        ["delete /v1/vaults/{vault}/webhooks/{name}"] = [Role.Dispatcher, Role.Admin],
        ["get /v1/vaults/{vault}/events"] = [Role.Auditor],
    };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Every_route_of_the_OpenAPI_document_admits_those_in_the_table_and_nobody_else()
    {
        await using var dispatch = await Installation.StartAsync(
            servers, Of(2), ServiceNames.Intake, ServiceNames.Publishing, ServiceNames.Optimization);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(dispatch.Url) };
        using var elsewhere = new ScratchFolder();
        string document = await http.GetStringAsync("/openapi/v1.json", Cancellation);
        document.ShouldNotContain("oneOf");
        var paths = JsonElement.Parse(document).GetProperty("paths");
        string[] routes =
            [.. paths.EnumerateObject().SelectMany(path => path.Value.EnumerateObject().Select(method => $"{method.Name} {path.Name}"))];
        routes.ShouldBe(WhoMay.Keys, ignoreOrder: true);

        foreach (var (route, allowed) in WhoMay)
        {
            async Task<int> StatusAsync(string token)
            {
                string[] parts = route.Replace("{vault}", "V").Replace("{date}", "2027-01-04").Replace("{site}", "own")
                    .Replace("{vehicle}", "own").Split(' ');
                using var request = new HttpRequestMessage(
                    HttpMethod.Parse(parts[0]), parts[1])
                { Headers = { Authorization = token is null ? null : new("Bearer", token) } };
                using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Cancellation);
                return (int)response.StatusCode;
            }

            var rightful = new Caller(allowed.FirstOrDefault(), "V", "own");
            (await StatusAsync(null)).ShouldBe(401, route);
            (await StatusAsync(await new TokenKeys(servers.Data).IssueAsync(rightful, DateTimeOffset.UtcNow.AddSeconds(-1), Cancellation)))
                .ShouldBe(401, route);
            (await StatusAsync(await new TokenKeys(new(elsewhere.Path))
                .IssueAsync(rightful, DateTimeOffset.UtcNow.AddDays(1), Cancellation))).ShouldBe(401, route);
            foreach (var role in Enum.GetValues<Role>())
            {
                (await StatusAsync(await dispatch.Api.TokenAsync(new(role, "V", "own"))) is not (401 or 403 or >= 500))
                    .ShouldBe(allowed.Contains(role), $"{route} {role}");
                (await StatusAsync(await dispatch.Api.TokenAsync(new(role, "W", "own")))).ShouldBe(403, $"{route} {role}");
                if (role is Role.Branch or Role.Driver && !route.EndsWith("/own-van", StringComparison.Ordinal))
                {
                    (await StatusAsync(await dispatch.Api.TokenAsync(new(role, "V", "other")))).ShouldBe(403, $"{route} {role}");
                }
            }
        }

        (await http.GetStringAsync("/health/ready", Cancellation)).ShouldBe("Healthy");
    }

    [Fact]
    public async Task A_driver_gets_the_route_from_its_release_time_whatever_the_ids_hold()
    {
        var town = ScenarioFile.Parse(
            Json(sites: 1, days: 1).Replace("\"B1\"", "\"شعبه 1/2?\"").Replace("van-", "van/#").Replace("\"V\"", "\"V 1/a\""));
        await using var dispatch = await Installation.StartAsync(servers, town);
        var api = dispatch.Api;
        await api.PostAndCloseAsync(town.Days[0]);
        var route = (await api.PlanOnceAsync(Monday, "published")).Plan.Routes.Single();
        Task<Answer> FetchAsync() =>
            api.CallAsync(api.As(Role.Driver, route.Vehicle), HttpMethod.Get, ApiClient.Day(Monday, "routes", route.Vehicle));

        (await FetchAsync()).Refusal.ShouldBe((403, "not-released"));
        dispatch.Clock.SkipTo(At(Monday, 0) + NodaTime.Duration.FromSeconds(route.Depart.Seconds - (30 * 60)));

        var sheet = await FetchAsync();
        (sheet["load"], sheet.Body.GetProperty("stops")[0].GetProperty("site").GetString()).ShouldBe(("7100.25", "شعبه 1/2?"));
    }
}
