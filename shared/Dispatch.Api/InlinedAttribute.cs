using System.Text.Json.Serialization.Metadata;

namespace Dispatch.Api;

/// <summary>In answers and in their OpenAPI schema, this property's fields stand among its owner's, each optional.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class InlinedAttribute : Attribute
{
    public static void Apply(JsonTypeInfo owner)
    {
        foreach (var whole in owner.Properties.Where(field => field.AttributeProvider?.IsDefined(typeof(InlinedAttribute), false) is true)
            .ToList())
        {
            owner.Properties.Remove(whole);
            var parts = new DefaultJsonTypeInfoResolver().GetTypeInfo(whole.PropertyType, owner.Options).Properties;
            foreach (var part in parts.ExceptBy([.. owner.Properties.Select(field => field.Name)], part => part.Name))
            {
                var type = part.IsGetNullable || !part.PropertyType.IsValueType
                    ? part.PropertyType
                    : typeof(Nullable<>).MakeGenericType(part.PropertyType);
                var field = owner.CreateJsonPropertyInfo(type, part.Name);
                field.Get = answer => whole.Get!(answer) is { } value ? part.Get!(value) : null;
                owner.Properties.Add(field);
            }
        }
    }
}
