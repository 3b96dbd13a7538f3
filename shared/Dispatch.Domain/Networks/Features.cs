using System.Collections;
using System.Runtime.CompilerServices;

namespace Dispatch.Domain.Networks;

/// <summary>Words such as <c>narrow</c> or <c>coin</c>: what a van has, or what a site needs of one. Equal by content.</summary>
[CollectionBuilder(typeof(Features), nameof(Create))]
internal sealed class Features : IReadOnlyList<string>, IEquatable<Features>
{
    private readonly string[] _words;

    private Features(string[] words) => _words = words;

    public int Count => _words.Length;

    public string this[int index] => _words[index];

    public static Features Create(ReadOnlySpan<string> words) => new([.. words.ToArray().Distinct().Order(StringComparer.Ordinal)]);

    public bool Covers(Features needs) => Array.TrueForAll(needs._words, _words.Contains);

    public bool Equals(Features? other) => other is not null && _words.SequenceEqual(other._words);

    public override bool Equals(object? obj) => Equals(obj as Features);

    public override int GetHashCode() => _words.Aggregate(0, HashCode.Combine);

    public override string ToString() => string.Join(", ", _words);

    public IEnumerator<string> GetEnumerator() => _words.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
