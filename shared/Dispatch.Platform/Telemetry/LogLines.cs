using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Dispatch.Platform.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace Dispatch.Platform.Telemetry;

/// <summary>One redacted line for each log entry: text, or JSON if <c>Logging:Format</c> says so.</summary>
internal sealed class LogLines(IConfiguration configuration) : ConsoleFormatter(FormatterName)
{
    public const string FormatterName = "dispatch";

    private static readonly JsonSerializerOptions Json = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly bool _asJson = string.Equals(configuration["Logging:Format"], "json", StringComparison.OrdinalIgnoreCase);

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var (message, fields) = Redaction.Entry(logEntry.Category, logEntry.State);
        var time = DateTime.UtcNow;
        string level = $"{logEntry.LogLevel}";
        string category = logEntry.Category;
        string? failure = logEntry.Exception is { } thrown ? Redaction.Describe(thrown) : null;
        string? stack =
            logEntry.LogLevel >= LogLevel.Error && !Resilience.IsTransient(logEntry.Exception) ? logEntry.Exception?.StackTrace : null;
        string? traceId = Activity.Current?.TraceId.ToString();
        textWriter.WriteLine(_asJson
            ? JsonSerializer.Serialize(new { time, level, category, message, fields, traceId, failure, stack }, Json)
            : $"{time:u} {level} {category}: {message} {failure} {stack}".ReplaceLineEndings(" ").TrimEnd());
    }
}
