using Microsoft.AspNetCore.Http;

namespace Dispatch.WebConsole;

/// <summary>What the page's address asks to search for. The API takes the same names.</summary>
internal sealed record AuditQuestion(string? Site, string? Vehicle, string? Person, string? Kind)
{
    public bool IsAsked => (Site ?? Vehicle ?? Person ?? Kind) is not null;

    public static AuditQuestion Of(PageRequest request) =>
        new(request.Query("site"), request.Query("vehicle"), request.Query("person"), request.Query("kind"));

    public string QueryBefore(string? date)
    {
        var parts = new Dictionary<string, string?>
        {
            ["site"] = Site,
            ["vehicle"] = Vehicle,
            ["person"] = Person,
            ["kind"] = Kind,
            ["before"] = date,
        };
        return QueryString.Create(parts.Where(part => part.Value is not null)).ToString();
    }
}
