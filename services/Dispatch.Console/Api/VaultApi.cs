using System.Text.Json;
using Dispatch.Api.Plans;
using Dispatch.Domain;
using Dispatch.Domain.Plans;
using Microsoft.AspNetCore.Http;
using NodaTime;

namespace Dispatch.WebConsole;

/// <summary>Reads one vault's public API with the visitor's own token.</summary>
internal sealed class VaultApi(InProcessApi api, HttpContext page, string vault)
{
    public string Root { get; } = $"/v1/vaults/{Uri.EscapeDataString(vault)}";

    public static string Day(LocalDate date, string rest) => $"/days/{date:uuuu-MM-dd}/{rest}";

    public async Task<T> GetAsync<T>(string path)
    {
        var (status, body) = await api.GetAsync(page, Root + path);
        if (status == StatusCodes.Status200OK)
        {
            return JsonSerializer.Deserialize<T>(body, DomainJson.Options)!;
        }

        var problem = body is [(byte)'{', ..] ? JsonSerializer.Deserialize<Problem>(body, DomainJson.Options) : null;
        throw new ApiRefusalException(status, problem?.Code, problem?.Detail);
    }

    /// <summary>The plan's own fields stand among the day's, so the answer is read once for each.</summary>
    public async Task<PlanView> GetPlanAsync(LocalDate date)
    {
        var answer = await GetAsync<JsonElement>(Day(date, "plan"));
        var day = answer.Deserialize<PlanView>(DomainJson.Options)!;
        return day.Version is null ? day : day with { Plan = answer.Deserialize<DayPlan>(DomainJson.Options) };
    }

    /// <summary>Null where there is no such thing yet.</summary>
    public async Task<T?> FindAsync<T>(string path)
        where T : class
    {
        try
        {
            return await GetAsync<T>(path);
        }
        catch (ApiRefusalException refusal) when (refusal.Status == StatusCodes.Status404NotFound)
        {
            return null;
        }
    }

    private sealed record Problem(string? Code, string? Detail);
}

internal sealed class ApiRefusalException(int status, string? code, string? detail) : Exception(detail ?? "")
{
    public int Status => status;

    public string? Code => code;
}
