namespace Dispatch.Intake.Networks;

internal static class ListEdits
{
    /// <summary>Each of the given items takes the place of the one with its id, or else goes at the end.</summary>
    public static T[] Putting<T>(this IReadOnlyList<T> list, IReadOnlyList<T> given, Func<T, string> idOf)
    {
        var byId = given.ToDictionary(idOf);
        return [.. list.Select(old => byId.GetValueOrDefault(idOf(old), old)), .. given.ExceptBy(list.Select(idOf), idOf)];
    }
}
