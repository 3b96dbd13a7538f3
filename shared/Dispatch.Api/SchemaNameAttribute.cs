namespace Dispatch.Api;

/// <summary>The name that the OpenAPI document has promised for this type, where the code has a better one.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SchemaNameAttribute(string name) : Attribute
{
    public string Name => name;
}
