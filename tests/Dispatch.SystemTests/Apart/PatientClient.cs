using Dispatch.App.Demo;
using Dispatch.Domain.Plans;
using Dispatch.Platform.Security;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>
/// A client that does as it is told: it sends again after a 503 or a broken connection, and takes any other error as one.
/// </summary>
internal static class PatientClient
{
    public static async Task<Answer> InsistAsync(
        this ApiClient api, Caller caller, HttpMethod method, string path, object body = null, Func<Answer, bool> until = null)
    {
        using var turns = new PeriodicTimer(TimeSpan.FromMilliseconds(400));
        var giveUp = DateTime.UtcNow + Eventually.Patience;
        while (true)
        {
            var answer = new Answer(503, System.Text.Json.JsonElement.Parse("{}"));
            try
            {
                answer = await api.CallAsync(caller, method, path, body);
            }
            catch (Exception failure) when (failure is HttpRequestException or IOException)
            {
                // The gateway itself is down.
            }

            if (answer.Status != 503 && (answer.Status >= 300 || until?.Invoke(answer) is not false))
            {
                answer.Status.ShouldBeLessThan(300, $"{method} {api.Vault}{path}: {answer.Body}");
                return answer;
            }

            DateTime.UtcNow.ShouldBeLessThan(giveUp, $"{method} {api.Vault}{path}: {answer}");
            await turns.WaitForNextTickAsync();
        }
    }

    /// <summary>Waits until the day is published, and approves its waivers if it has any.</summary>
    public static async Task<DayPlan> PublishedAsync(this ApiClient api, LocalDate date)
    {
        var day = await api.InsistAsync(api.As(Role.Approver), HttpMethod.Get, ApiClient.Day(date, "plan"),
            until: seen => seen["status"] is "published" or "awaiting-approval");
        return (day["status"] == "published" ? day
            : await api.InsistAsync(api.As(Role.Approver), HttpMethod.Post, ApiClient.Day(date, "approval"))).Plan;
    }
}
