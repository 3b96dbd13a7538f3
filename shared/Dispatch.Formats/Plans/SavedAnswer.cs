using Dispatch.Domain.Input;
using Dispatch.Formats.Json;

namespace Dispatch.Formats.Plans;

/// <summary>What <c>GET DAY/plan</c> answered, saved as a file: a plan file's day, among fields that say where the day stands.</summary>
internal static class SavedAnswer
{
    public static bool Is(JsonField root) => Has(root, "status") && Has(root, "date") && !Has(root, "days");

    public static bool WasChangedOnTheRoad(JsonField root) => Is(root) && Has(root, "change");

    internal static JsonField DayOf(JsonField root)
    {
        if (!Has(root, "routes"))
        {
            throw new BadInputException("status", $"is {root["status"].Value}: the day had no plan when this was saved");
        }

        // The API may add fields, so here none is unknown.
        foreach (var (name, _) in root.Members())
        {
            _ = root[name];
        }

        return root;
    }

    // Looks without asking, so that the field does not become a known one.
    private static bool Has(JsonField root, string name) => root.IsObject && root.Value!.Children.Exists(field => field.Name == name);
}
