using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Dispatch.Api.Audit;
using Dispatch.Domain.Input;
using Dispatch.Domain.Stored;
using Marten;

namespace Dispatch.Platform.Events;

/// <summary>A service's stored events under their permanent names, and the messages that they become once committed.</summary>
internal sealed class JournalSchema(string service)
{
    private readonly Dictionary<Type, Entry> _entries = [];
    private readonly List<JsonConverter> _upcasters = [];
    private JsonSerializerOptions? _json;

    public string Service { get; } = service;

    public IEnumerable<Type> Types => _entries.Keys;

    public IEnumerable<(string Name, int Format, Type Type)> Kinds =>
        _entries.Select(each => (each.Value.Name, each.Value.Format, each.Key));

    /// <param name="message">Given the vault and the event, the message that the relay sends.</param>
    /// <param name="format">Raise it when the payload changes in a way that old events do not fit, and upcast those.</param>
    /// <param name="upcast">Edits a payload of any earlier shape into today's, and leaves one of today's alone.</param>
    public JournalSchema Event<T>(string name, Func<string, T, object>? message = null, int format = 1, Action<JsonObject>? upcast = null)
        where T : class
    {
        if (upcast is not null)
        {
            _upcasters.Add(new Upcaster<T>(upcast));
        }

        _entries.Add(typeof(T), new Entry(name, format, message is null ? null : (vault, stored) => message(vault, (T)stored)));
        return this;
    }

    /// <summary>The payload as its event type; null if it is withheld or of another service. Throws if a later release wrote it.</summary>
    public object? Open(ChainedEvent stored) => stored.Service == Service && RequireReadable(stored.Type, stored.Format) is var type
        ? stored.Payload?.Deserialize(type, _json ??= Configure(new()))
        : null;

    /// <summary>The one way in which this service's events are read and written: by Marten, and by <see cref="Open"/>.</summary>
    internal JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        _upcasters.ForEach(options.Converters.Add);
        return StoredJson.Configure(options);
    }

    internal Type RequireReadable(string name, int format)
    {
        var (type, entry) = _entries.FirstOrDefault(known => known.Value.Name == name);
        NewerFormatException.ThrowIfAbove(
            format, entry?.Format ?? throw new NewerFormatException($"This release knows no event '{name}'. Upgrade Dispatch."),
            $"The event '{name}'");
        return type;
    }

    internal int FormatOf(object stored) => _entries[stored.GetType()].Format;

    internal object? MessageOf(string vault, object stored) => _entries[stored.GetType()].Message?.Invoke(vault, stored);

    internal void MapNames(StoreOptions options)
    {
        foreach (var (type, entry) in _entries)
        {
            options.Events.MapEventType(type, entry.Name);
        }
    }

    private sealed record Entry(string Name, int Format, Func<string, object, object>? Message);
}
