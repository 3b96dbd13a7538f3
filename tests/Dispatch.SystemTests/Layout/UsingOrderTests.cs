using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Dispatch.SystemTests;

/// <summary>The one rule of <c>dotnet format</c> that neither the build nor its check of whitespace holds. That command mends it.</summary>
public sealed class UsingOrderTests
{
    private static readonly string[] SourceFolders = ["shared", "services", "tests"];

    [Fact]
    public void Every_file_has_its_usings_in_order()
    {
        string[] files = [.. SourceFolders.Select(Repository.PathOf).SelectMany(SourcesIn)];

        files.ShouldNotBeEmpty();
        files.Where(file => !IsInOrder(File.ReadAllText(file))).ShouldBeEmpty();
    }

    [Theory]
    [InlineData("using System.Text;", "using Dispatch;")]
    [InlineData("using Dispatch;", "using SystemTools;")]
    [InlineData("using Npgsql;", "using NSwag;")]
    [InlineData("using A.B;", "using A.B.C;")]
    [InlineData("using A.B.C;", "using A.B2;")]
    [InlineData("using Z;", "using static System.Math;")]
    [InlineData("using static System.Math;", "using static A.B;")]
    [InlineData("using static Z.B;", "using A = System.Math;")]
    [InlineData("using A = Z;", "using B = System.Math;")]
    [InlineData("global using static Z.B;", "using System;")]
    public void The_order_is_that_of_dotnet_format(string first, string second)
    {
        IsInOrder(first + second).ShouldBeTrue();
        IsInOrder(second + first).ShouldBeFalse();
        IsInOrder($"namespace N; {second} {first}").ShouldBeFalse();
    }

    private static IEnumerable<string> SourcesIn(string folder) => Directory.GetDirectories(folder)
        .Where(inner => Path.GetFileName(inner) is not ("bin" or "obj" or "node_modules"))
        .SelectMany(SourcesIn)
        .Concat(Directory.GetFiles(folder, "*.cs"));

    private static bool IsInOrder(string code) => SyntaxFactory.ParseCompilationUnit(code)
        .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
        .OfType<UsingDirectiveSyntax>()
        .GroupBy(directive => directive.Parent)
        .All(block => block.SequenceEqual(Sorted(block)));

    private static IEnumerable<UsingDirectiveSyntax> Sorted(IEnumerable<UsingDirectiveSyntax> usings) => usings
        .OrderByDescending(directive => directive.GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword))
        .ThenBy(directive => directive.Alias is not null)
        .ThenBy(directive => directive.StaticKeyword.IsKind(SyntaxKind.StaticKeyword))
        .ThenByDescending(directive => NameOf(directive).Split('.')[0] == nameof(System))
        .ThenBy(NameOf, StringComparer.OrdinalIgnoreCase);

    private static string NameOf(UsingDirectiveSyntax directive) => (directive.Alias?.Name ?? directive.NamespaceOrType).ToString();
}
