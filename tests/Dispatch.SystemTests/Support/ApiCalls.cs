using System.Text.Json;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Platform.Security;
using NodaTime;

namespace Dispatch.SystemTests;

internal sealed record Answer(int Status, JsonElement Body)
{
    public string this[string field] =>
        Body.ValueKind == JsonValueKind.Object && Body.TryGetProperty(field, out var value) ? value.ToString() : null;

    public (int, string) Refusal => (Status, this["code"]);

    public DayPlan Plan => Body.Deserialize<DayPlan>(DomainJson.Options);
}

/// <summary>The API's calls in a test's words. None throws on a refusal.</summary>
internal static class ApiCalls
{
    public static async Task<Answer> CallAsync(this ApiClient api, Caller caller, HttpMethod method, string path, object body = null)
    {
        using var response =
            await api.TrySendAsync(caller, method, path, body is string text ? System.Text.Encoding.UTF8.GetBytes(text) : body, default);
        string answer = await response.Content.ReadAsStringAsync();
        return new((int)response.StatusCode, JsonElement.Parse(answer.Length > 0 ? answer : "{}"));
    }

    public static Task<Answer> PostDemandAsync(this ApiClient api, LocalDate date, string site, decimal deliver = 1000) =>
        api.CallAsync(api.As(Role.Branch, site), HttpMethod.Put, ApiClient.Day(date, "demands", site), new { deliver });

    public static Task<Answer> CloseAsync(this ApiClient api, LocalDate date) => api.DecideAsync(api.As(Role.Dispatcher), date, "close");

    public static Task<Answer> DecideAsync(this ApiClient api, Caller caller, LocalDate date, string decision, object body = null) =>
        api.CallAsync(caller, HttpMethod.Post, ApiClient.Day(date, decision), body);

    public static Task<Answer> PlanAsync(this ApiClient api, LocalDate date) =>
        api.CallAsync(api.As(Role.Dispatcher), HttpMethod.Get, ApiClient.Day(date, "plan"));

    public static Task<Answer> PlanOnceAsync(this ApiClient api, LocalDate date, string status) =>
        Eventually.GetAsync(() => api.PlanAsync(date), plan => plan["status"] == status);

    public static async Task PostAndCloseAsync(this ApiClient api, DayDemands day)
    {
        foreach (var demand in day.Demands)
        {
            await api.SendAsync(
                api.As(Role.Branch, demand.Site), HttpMethod.Put, ApiClient.Day(day.Date, "demands", demand.Site), demand, default);
        }

        (await api.CloseAsync(day.Date)).Status.ShouldBe(202);
    }
}
