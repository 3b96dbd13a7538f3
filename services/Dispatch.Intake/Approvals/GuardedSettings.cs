using System.Globalization;
using System.Text.Json;
using Dispatch.Api.People;
using Dispatch.Domain;
using Dispatch.Domain.Networks;

namespace Dispatch.Intake.Approvals;

/// <summary>The cash limits and security rules of a network.</summary>
internal static class GuardedSettings
{
    /// <summary>
    /// A new van, site or rate counts, or one could be removed and added again with a looser value. Removing one does not count, and nor
    /// does a higher rate, which makes foreign cash weigh more against every limit.
    /// </summary>
    public static IReadOnlyList<SettingChange> Changes(Network before, Network after)
    {
        var old = Of(before);
        var changes = Of(after)
            .Select(each => new SettingChange(each.Key.Setting, each.Key.Of, old.GetValueOrDefault(each.Key), each.Value));
        return [.. changes.Where(change => change.From != change.To && !IsHigherRate(change))];

        bool IsHigherRate(SettingChange change) =>
            change.Setting == "rate" && after.Money.RateOf(change.Of) > before.Money.RateOf(change.Of);
    }

    private static Dictionary<(string Setting, string? Of), string?> Of(Network network)
    {
        var settings = new Dictionary<(string Setting, string? Of), string?>();
        foreach (var van in network.Vehicles)
        {
            settings[("cashLimit", van.Id)] = TextOf(van.CashLimit);
        }

        foreach (var site in network.Sites)
        {
            settings[("pavementLimit", site.Id)] = TextOf(site.PavementLimit) ?? "no-limit";
        }

        foreach (var (currency, rate) in network.Money.Rates?.AsEnumerable() ?? [])
        {
            settings[("rate", currency)] = TextOf(rate);
        }

        // By reflection, so that a new rule is guarded without anyone's thinking of it.
        Add("rules", JsonSerializer.SerializeToElement(network.Rules, DomainJson.Options));

        // Every limit is an amount of it.
        settings[("currency", null)] = network.Money.Currency;
        settings[("policy", null)] = DomainJson.NameOf(network.Policy);
        settings[("guardedMetres", null)] = TextOf(network.Vault.GuardedMetres);
        settings[("releaseMinutes", null)] = TextOf(network.Vault.ReleaseMinutes);
        return settings;

        void Add(string name, JsonElement value)
        {
            if (value.ValueKind != JsonValueKind.Object)
            {
                settings[(name, null)] = value.ToString();
                return;
            }

            foreach (var field in value.EnumerateObject())
            {
                Add($"{name}.{field.Name}", field.Value);
            }
        }
    }

    // Without trailing zeros, which are no change.
    private static string? TextOf(decimal? amount) => amount?.ToString("0.############################", CultureInfo.InvariantCulture);
}
