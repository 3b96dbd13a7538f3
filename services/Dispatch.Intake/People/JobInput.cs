using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Json;
using Dispatch.Formats.Texts;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Security;

namespace Dispatch.Intake.People;

/// <summary>Reads and checks the role and sites that a person is given.</summary>
internal static class JobInput
{
    /// <summary>A program is no person, and uses a token.</summary>
    public static IReadOnlyList<string> Roles { get; } =
        [.. Enum.GetValues<Role>().Where(role => role != Role.Integration).Select(role => role.Name())];

    public static Job Read(JsonField root)
    {
        var roleField = root["role"];
        var sitesField = root["sites"];
        string role = roleField.Text();
        string[] sites = [.. (sitesField.Optional?.Items(Limits.Sites) ?? []).Select(site => site.Id()).Distinct()];
        if (!Roles.Contains(role))
        {
            roleField.Fault($"must be one of {string.Join(", ", Roles)}, not {Quote.Of(role)}");
        }
        else if ((role == Role.Branch.Name()) != (sites.Length > 0))
        {
            sitesField.Fault(sites.Length > 0 ? "are only for the role branch" : "must name at least one site, for the role branch");
        }

        return new(RoleNames.Parse(role) ?? default, sites);
    }

    public static async Task RequireSitesAsync(CurrentNetwork current, string vault, Job job, CancellationToken cancellation)
    {
        if (job.Sites.Count == 0)
        {
            return;
        }

        var (_, network) = await current.OfAsync(vault, cancellation);
        if (job.Sites.FirstOrDefault(site => !network.HasSite(site)) is { } unknown)
        {
            throw new BadInputException("sites", $"{Quote.Of(unknown)} is not a site of this vault");
        }
    }
}
