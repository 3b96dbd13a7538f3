namespace Dispatch.Roads.Graph;

/// <summary>
/// Recognises banned runs of arcs, of any length and however they overlap (Aho and Corasick, 1975). A state is an arc together
/// with the part of a banned run that led onto it; the first states are the arcs themselves, with no such past.
/// </summary>
internal sealed class BanAutomaton
{
    public const int Banned = -1;
    private const int None = -2;

    private readonly Dictionary<(int State, int Arc), int> _steps = [];
    private readonly List<int> _arcOfState;
    private readonly List<int> _shorterPast;

    public BanAutomaton(int arcs, IReadOnlyList<int[]> bannedPaths)
    {
        _arcOfState = [.. Enumerable.Range(0, arcs)];
        _shorterPast = [.. Enumerable.Repeat(None, arcs)];

        // One arc deeper at a time, so that every shorter past is known when a longer one needs it.
        var growing = bannedPaths.Select(path => (Path: path, State: path[0])).ToList();
        for (int depth = 1; growing.Count > 0; depth++)
        {
            foreach (var (path, state) in growing.Where(ban => ban.Path.Length == depth + 1))
            {
                _steps[(state, path[depth])] = Banned;
            }

            growing = [.. growing.Select(ban => (ban.Path, State: Grow(ban.State, ban.Path[depth]))).Where(ban => ban.State != Banned)];
        }
    }

    public IReadOnlyList<int> ArcOfState => _arcOfState;

    /// <summary>The state after driving on to an arc, or <see cref="Banned"/>.</summary>
    public int Next(int state, int arc)
    {
        for (int past = state; past != None; past = _shorterPast[past])
        {
            if (_steps.TryGetValue((past, arc), out int next))
            {
                return next;
            }
        }

        return arc;
    }

    private int Grow(int state, int arc)
    {
        if (!_steps.TryGetValue((state, arc), out int next))
        {
            int shorter = Next(_shorterPast[state], arc);
            _steps[(state, arc)] = next = shorter == Banned ? Banned : _arcOfState.Count;
            if (next != Banned)
            {
                _arcOfState.Add(arc);
                _shorterPast.Add(shorter);
            }
        }

        return next;
    }
}
