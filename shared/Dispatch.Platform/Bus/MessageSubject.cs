using NodaTime;

namespace Dispatch.Platform.Bus;

/// <summary>The vault and day that a message is about. It names them itself, or through its planning run.</summary>
internal static class MessageSubject
{
    public static string? VaultOf(object message) => Find(message, "Vault") as string;

    public static LocalDate? DateOf(object message) => Find(message, "Date") as LocalDate?;

    private static object? Find(object message, string name) => Field(Field(message, "Run") ?? message, name);

    private static object? Field(object message, string name) => message.GetType().GetProperty(name)?.GetValue(message);
}
