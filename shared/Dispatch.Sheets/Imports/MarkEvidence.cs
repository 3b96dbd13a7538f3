using Dispatch.Domain.Input;
using Dispatch.Formats.Cells;

namespace Dispatch.Sheets.Imports;

/// <summary>What some amounts show of their decimal mark, kept in constant room.</summary>
internal sealed class MarkEvidence
{
    private const int ValuesForPattern = 3;

    private readonly HashSet<Convention> _proved = [];
    private readonly HashSet<Convention> _ifThousands = [];
    private readonly HashSet<decimal> _doubtful = [];
    private bool _endsIn000;
    private bool _endsIn0;

    public bool HasDoubts => _doubtful.Count > 0;

    /// <summary>The convention that some cells prove and none contradicts.</summary>
    public Convention? Proved => _proved.Count == 1 ? _proved.First() : null;

    /// <summary>Cash has no third decimal: 85,000, or a column like 1,250, is in thousands. A lone 1,234 may be a slip.</summary>
    public Convention? Thousands => _proved.Count == 0 && _ifThousands.Count == 1 && LooksRound ? _ifThousands.First() : null;

    private bool LooksRound => _endsIn000 || (_endsIn0 && _doubtful.Count == ValuesForPattern);

    /// <summary>The warning that goes with <see cref="Thousands"/>.</summary>
    /// <param name="subject">What it begins with, if it is about one column.</param>
    public Finding ThousandsWarning(string subject = "")
    {
        string mark = Thousands == Convention.First ? "comma" : "point";
        return new Doubt($"{subject}the {mark} is read as a thousands separator", "decimal").Advising("; --decimal says otherwise");
    }

    public void Add(Readings<decimal> cell)
    {
        if (cell.Proves is { } proof)
        {
            _proved.Add(proof);
        }
        else if (cell.IsAmbiguous)
        {
            decimal larger = Math.Max(cell.First!.Value, cell.Second!.Value);
            _ifThousands.Add(cell.First > cell.Second ? Convention.First : Convention.Second);
            _endsIn000 |= larger % 1000 == 0;
            _endsIn0 |= larger % 10 == 0;
            if (_doubtful.Count < ValuesForPattern)
            {
                _doubtful.Add(larger);
            }
        }
    }
}
