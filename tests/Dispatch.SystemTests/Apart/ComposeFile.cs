using System.Text.RegularExpressions;
using Dispatch.App.Postgres;
using YamlDotNet.Core;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace Dispatch.SystemTests;

/// <summary>The repository's docker-compose.yml, with its variables filled in as Compose would.</summary>
internal sealed partial class ComposeFile
{
    public static string Text => File.ReadAllText(Repository.PathOf("docker-compose.yml"));

    public Dictionary<string, ComposeService> Services { get; set; } = [];

    public static ComposeFile Read(IReadOnlyDictionary<string, string> variables)
    {
        string filled = Variable().Replace(Text, use => variables.GetValueOrDefault(use.Groups["name"].Value)
            ?? (use.Groups["usual"].Success ? use.Groups["usual"].Value : throw new KeyNotFoundException($"{use.Value} is not set.")));
        return new DeserializerBuilder().WithNamingConvention(UnderscoredNamingConvention.Instance).IgnoreUnmatchedProperties()
            .WithDuplicateKeyChecking().Build().Deserialize<ComposeFile>(new MergingParser(new Parser(new StringReader(filled))));
    }

    /// <summary>The passwords that the repository's own script makes.</summary>
    public static async Task<Dictionary<string, string>> NewVariablesAsync()
    {
        using var folder = new ScratchFolder();
        await ChildProcess.RunAsync(["bash", Repository.PathOf("infra/make-env.sh"), folder.PathOf("env")]);
        return (await File.ReadAllLinesAsync(folder.PathOf("env"))).Select(line => line.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1]);
    }

    [GeneratedRegex(@"\$\{(?<name>\w+)(:-(?<usual>[^}]*)|:\?[^}]*)?\}")]
    private static partial Regex Variable();
}

internal sealed class ComposeService
{
    public string? Image { get; set; }

    public object? Build { get; set; }

    public string? User { get; set; }

    public List<string> Command { get; set; } = [];

    public Dictionary<string, string> Environment { get; set; } = [];

    public List<string> Ports { get; set; } = [];

    public List<string> Volumes { get; set; } = [];

    public Dictionary<string, int> Deploy { get; set; } = [];

    public object? Healthcheck { get; set; }

    public int Copies => Deploy.GetValueOrDefault("replicas", 1);
}
