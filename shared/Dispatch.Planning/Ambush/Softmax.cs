using System.Numerics;
using System.Runtime.CompilerServices;
using Dispatch.Routing.Timed;

namespace Dispatch.Planning.Ambush;

/// <summary>
/// A robber's leaning to each target, as a weight that is 1 at the richest and falls steeply below it. It is close to an exponential,
/// but reaches 0, so that most targets have no price at all.
/// </summary>
/// <param name="sharpness">A target that is 1/sharpness poorer than the richest has about a third of its weight.</param>
internal readonly struct Softmax(float richest, float sharpness)
{
    /// <summary>Any less, and a target with nothing to take would have a weight.</summary>
    public const float LeastSharpness = Power;

    private const float Power = 8;

    // Below this base the weight is under a thousandth, and is dropped.
    private const float LeastBase = 0.4f;

    private readonly float _slope = richest > 0 ? sharpness / Power / richest : 0;
    private readonly float _intercept = 1 - (sharpness / Power);

    /// <summary>A take up to this has no weight.</summary>
    public float Threshold => _slope > 0 ? (LeastBase - _intercept) / _slope : float.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> WeightOf(Vector<float> takes)
    {
        var weights = (takes * _slope) + new Vector<float>(_intercept);
        weights = Vector.ConditionalSelect(Vector.GreaterThan(weights, new Vector<float>(LeastBase)), weights, Vector<float>.Zero);
        weights *= weights;
        weights *= weights;
        return weights * weights;
    }

    /// <summary>Writes the weights of the first takes, and returns their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Weigh(float[] takes, int count, float[] weights)
    {
        var sum = Vector<float>.Zero;
        for (int at = 0; at < count; at += Rows.Width)
        {
            var some = WeightOf(takes.At(at));
            some.CopyTo(weights, at);
            sum += some;
        }

        return Vector.Sum(sum);
    }
}
