using System.Text.Json;
using Dispatch.Domain.Input;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Json;

/// <summary>
/// A place in a JSON input. Reading never throws: a wrong value is noted with its path and a stand-in is returned, so that one pass
/// finds every fault. A field is required unless it is read through <see cref="Optional"/>; one that nobody asks for is unknown.
/// </summary>
internal sealed partial class JsonField
{
    private readonly JsonValue? _value;
    private readonly JsonReading _reading;
    private readonly JsonField? _parent;
    private readonly string? _name;
    private readonly int _index;

    internal JsonField(JsonValue? value, JsonReading reading, JsonField? parent = null, string? name = null, int index = 0) =>
        (_value, _reading, _parent, _name, _index) = (value, reading, parent, name, index);

    /// <summary>Such as <c>sites[3].open</c>; empty for the root.</summary>
    public string Path => _parent is null ? "" : _name is null ? $"{_parent.Path}[{_index}]" : _parent.PathOf(_name);

    /// <summary>This field, or null if it is absent or JSON's null: <c>site["serviceMinutes"].Optional?.Number() ?? 5</c>.</summary>
    public JsonField? Optional => _value is null or { Kind: JsonTokenType.Null } ? null : this;

    /// <summary>Whether a fault was noted here, so that what was read is only a stand-in.</summary>
    public bool IsFaulty { get; private set; }

    public bool IsObject => _value?.Kind == JsonTokenType.StartObject;

    /// <summary>Those of the whole input.</summary>
    public IReadOnlyList<InputFault> Warnings => _reading.Warnings;

    internal JsonValue? Value => _value;

    public JsonField this[string name]
    {
        get
        {
            if (!Is(JsonTokenType.StartObject, "an object", secret: true))
            {
                return new(null, _reading, this, name) { IsFaulty = true };
            }

            if (_value!.Asked is null)
            {
                _value.Asked = [];
                _reading.Objects.Add(this);
            }

            _value.Asked.Add(name);
            return new(_value.Children.Find(child => child.Name == name), _reading, this, name);
        }
    }

    /// <summary>The entries of a list.</summary>
    public IReadOnlyList<JsonField> Items(int most = int.MaxValue)
    {
        if (!Is(JsonTokenType.StartArray, "a list", secret: true))
        {
            return [];
        }

        if (_value!.Children.Count > most)
        {
            Fault($"has {_value.Children.Count} entries; the most is {most}");
        }

        return [.. _value.Children.Select((child, index) => new JsonField(child, _reading, this, null, index))];
    }

    /// <summary>The fields of an object whose names are the user's own, such as ids.</summary>
    public IReadOnlyList<(string Name, JsonField Field)> Members() => Is(JsonTokenType.StartObject, "an object", secret: true)
        ? [.. Distinct().Select(child => (child.Name!, new JsonField(child, _reading, this, child.Name)))]
        : [];

    /// <summary>Whether this is an object that has the field, and not as null.</summary>
    public bool Gives(string name) => IsObject && _value!.Children.Exists(child => child.Name == name && child.Kind != JsonTokenType.Null);

    /// <summary>A root with this object's fields, and those of the other root that it does not name. Its faults are the other's.</summary>
    public JsonField Over(JsonField kept)
    {
        if (!IsObject)
        {
            return new(_value, kept._reading);
        }

        var both = new JsonValue(JsonTokenType.StartObject);
        both.Children.AddRange(_value!.Children);
        both.Children.AddRange(kept._value!.Children.ExceptBy(_value.Children.Select(child => child.Name), child => child.Name));
        return new(both, kept._reading);
    }

    /// <summary>Notes a fault here, unless one has been already.</summary>
    public void Fault(string cause)
    {
        if (!IsFaulty)
        {
            _reading.Faults.Add(Path, cause);
        }

        IsFaulty = true;
    }

    public void Warn(string cause) => _reading.Warnings.Add(new(Path, cause));

    /// <summary>
    /// Call it once every field has been read: throws <see cref="BadInputException"/> with the whole input's faults.
    /// </summary>
    public void ThrowIfFaulty()
    {
        foreach (var field in _reading.Objects)
        {
            var known = field._value!.Asked!;
            foreach (var stranger in field.Distinct().Where(child => !known.Contains(child.Name!)))
            {
                _reading.Faults.Add(
                    field.PathOf(stranger.Name!), $"is an unknown field; known here: {string.Join(", ", known.Distinct())}");
            }
        }

        _reading.Objects.Clear();
        _reading.Faults.ThrowIfAny();
    }

    internal void FaultWithin(string relativePath, string cause) => _reading.Faults.Add(Path + relativePath, cause);

    private string PathOf(string name) => _parent is null ? Quote.Shorten(name) : $"{Path}.{Quote.Shorten(name)}";

    private IEnumerable<JsonValue> Distinct()
    {
        var seen = new HashSet<string>();
        foreach (var child in _value!.Children)
        {
            if (seen.Add(child.Name!))
            {
                yield return child;
            }
            else
            {
                _reading.Faults.Add(PathOf(child.Name!), "is given twice");
            }
        }
    }

    private bool Is(JsonTokenType kind, string expected, bool secret = false)
    {
        if (_value?.Kind != kind)
        {
            Refuse(expected, secret);
        }

        return _value?.Kind == kind;
    }

    private void Refuse(string expected, bool secret = false) =>
        Fault(_value is null ? $"is missing; it must be {expected}" : $"must be {expected}, not {(secret ? _value.KindName : _value)}");
}
