namespace Dispatch.Domain.Streets;

/// <summary>Numbers a day's paths as they are met, each once.</summary>
internal sealed class PathList
{
    private readonly Dictionary<StreetPath, int> _numbers = [];
    private readonly List<StreetPath> _paths = [];

    /// <param name="first">Paths that keep their numbers.</param>
    public PathList(IEnumerable<StreetPath>? first = null)
    {
        foreach (var path in first ?? [])
        {
            _numbers.TryAdd(path, _paths.Count);
            _paths.Add(path);
        }
    }

    public IReadOnlyList<StreetPath> Paths => _paths;

    public int NumberOf(StreetPath path)
    {
        if (_numbers.TryGetValue(path, out int number))
        {
            return number;
        }

        _numbers[path] = _paths.Count;
        _paths.Add(path);
        return _paths.Count - 1;
    }
}
