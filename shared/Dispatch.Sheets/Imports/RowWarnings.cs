namespace Dispatch.Sheets.Imports;

/// <summary>The rows that each warning is about.</summary>
internal sealed class RowWarnings
{
    // Twice what a vault can take.
    private const int MostNamed = 10_000;

    private readonly OrderedDictionary<string, Rows> _byCause = [];

    public void Add(string cause, int rowNumber, string name)
    {
        if (!_byCause.TryGetValue(cause, out var rows))
        {
            _byCause[cause] = rows = new();
        }

        if (rows.LastNumber != rowNumber && ++rows.Count <= MostNamed)
        {
            rows.Names.Add(name);
        }

        rows.LastNumber = rowNumber;
    }

    /// <param name="entries">How many the file has.</param>
    public IEnumerable<string> Causes(int entries) => _byCause.Select(warning => $"{warning.Key}: " + warning.Value switch
    {
        { Count: > 20 and var count } when count == entries => $"all {count} rows",
        { Count: > MostNamed } rows => $"{string.Join(", ", rows.Names)} and {rows.Count - MostNamed} more",
        var rows => string.Join(", ", rows.Names),
    });

    private sealed class Rows
    {
        public List<string> Names { get; } = [];

        public int Count { get; set; }

        public int LastNumber { get; set; }
    }
}
