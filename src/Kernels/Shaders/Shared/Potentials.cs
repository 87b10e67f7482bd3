namespace PercolationActors.Kernels.Shaders;

/// <summary>
/// The potentials, as functions of the distance squared. A push is the force over the distance; positive repels.
/// None can give a NaN, since shader compilers may assume that there are none.
/// </summary>
internal static class Potentials
{
    /// <summary>The square of a distance at which WCA is far out of range.</summary>
    public const float Closest2 = 0.25f;

    /// <summary>What makes the Lennard-Jones potential zero at its cut.</summary>
    public const float Shift = 0.016316891f;

    private const float Pi = 3.14159265f, Pi2 = 9.8696044f;

    /// <summary>WCA within its range, and Lennard-Jones beyond. Inside the soft core the force falls linearly to zero.</summary>
    public static float RepulsionPush(float r2, float core2)
    {
        float inverse2 = 1f / Maths.Max(r2, Maths.Max(core2, Closest2)), inverse6 = inverse2 * inverse2 * inverse2;
        return (48f * inverse6 - 24f) * (inverse6 * inverse2);
    }

    public static float RepulsionEnergy(float r2, float core2)
    {
        float outside = Maths.Max(r2, Maths.Max(core2, Closest2)), root = 2f / (outside * outside * outside) - 1f;
        return root * root + 0.5f * RepulsionPush(r2, core2) * (outside - r2);
    }

    /// <summary>The shifted Lennard-Jones potential.</summary>
    public static float TailEnergy(float r2) => RepulsionEnergy(r2, 0f) - 1f + Shift;

    /// <summary>
    /// 1 − r²/R². The floor gives a broken bond a force that is out of range, instead of one of the wrong sign.
    /// </summary>
    public static float FeneSlack(float r2, float length2) => Maths.Max(1f - r2 / length2, 0.000001f);

    /// <summary>Of −2ε cos² πr. Series in r² are smooth at r = 0, and more exact than a GPU's sine.</summary>
    public static float WellPush(float r2, float epsilon) => -4f * Pi2 * epsilon * SincOfRoot(Pi2 * r2) * CosOfRoot(Pi2 * r2);

    public static float WellEnergy(float r2, float epsilon)
    {
        float cosine = CosOfRoot(Pi2 * r2);
        return -2f * epsilon * cosine * cosine;
    }

    /// <summary>φ / sin φ, from Abramowitz and Stegun 4.4.46, whose root cancels the sine's for a straight chain.</summary>
    public static float AngleOverSine(float cosine, float sine2)
    {
        float c = Maths.Max(cosine, -cosine);
        float tail = 0.0308918810f + c * (-0.0170881256f + c * (0.0066700901f - c * 0.0012624911f));
        float head = 1.5707963050f + c * (-0.2145988016f + c * (0.0889789874f + c * (-0.0501743046f + c * tail)));
        float acute = head / Maths.Sqrt(1f + c);
        return cosine < 0f ? Pi / Maths.Sqrt(sine2) - acute : acute;
    }

    private static float SincOfRoot(float x2) =>
        1f - x2 * (1f / 6f - x2 * (1f / 120f - x2 * (1f / 5040f - x2 * (1f / 362880f - x2 * (1f / 39916800f)))));

    private static float CosOfRoot(float x2) => 1f - x2 * (0.5f - x2 * (1f / 24f - x2 * (1f / 720f
        - x2 * (1f / 40320f - x2 * (1f / 3628800f - x2 * (1f / 479001600f))))));
}
