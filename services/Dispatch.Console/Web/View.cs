using System.Globalization;
using System.Text.Json;
using Dispatch.Api.Networks;
using Dispatch.Domain;
using Dispatch.Domain.Reasons;
using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Components;
using NodaTime;

namespace Dispatch.WebConsole;

/// <summary>The base of every page and part. Each is rendered once, on the server.</summary>
public abstract class View : ComponentBase
{
    [Inject]
    internal PageRequest Request { get; set; } = null!;

    internal Words T => Request.Words;

    internal VaultApi Api => Request.Api;

    internal NetworkView Network => Request.Network!;

    internal bool IsDispatcher => Request.Caller!.Role == Role.Dispatcher;

    internal string Tell(string english, string? code, ReasonArgs? args) => T.Tell(english, code, args, Network.NameOf);

    internal string[] Tell(IEnumerable<Reason> reasons) => [.. reasons.Select(reason => Tell(reason.Text, reason.Code, reason.Args))];

    internal static string Iso(LocalDate date) => $"{date:uuuu-MM-dd}";

    /// <summary>For an attribute that a script reads.</summary>
    internal static string Json(object? value) => JsonSerializer.Serialize(value, DomainJson.Options);

    /// <summary>A length in a drawing. The content security policy allows no inline style, so sizes go in SVG's attributes.</summary>
    internal static string Across(double share) => string.Create(CultureInfo.InvariantCulture, $"{100 * Math.Clamp(share, 0, 1):0.##}%");
}
