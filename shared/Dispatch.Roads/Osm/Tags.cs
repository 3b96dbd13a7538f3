namespace Dispatch.Roads.Osm;

/// <summary>The tags of one node, way or relation.</summary>
internal sealed class Tags(IEnumerable<(string Key, string Value)> tags)
{
    private readonly (string Key, string Value)[] _tags = [.. tags];

    /// <summary>The value of the first of these keys that is present, so list the most specific first.</summary>
    public string? First(params ReadOnlySpan<string> keys)
    {
        foreach (string wanted in keys)
        {
            foreach (var (key, value) in _tags)
            {
                if (key == wanted)
                {
                    return value;
                }
            }
        }

        return null;
    }
}
