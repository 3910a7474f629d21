namespace EpiGen.Generator.Tests;

/// <summary>Generated types as a user calls them, against closed forms.</summary>
public sealed class ApiTests
{
    [Fact]
    public void The_hot_members_allocate_nothing()
    {
        double[] y = Seir.Initial(Seir.Defaults).ToArray();
        double[] rates = new double[5];
        double[] jacobian = new double[25];

        // The first calls may initialise types.
        CallHotMembers();
        long before = GC.GetAllocatedBytesForCurrentThread();
        CallHotMembers();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);

        // The results are stored so that no call is optimised away.
        void CallHotMembers()
        {
            Seir.Parameters p = Seir.Defaults with { Beta = 0.3 };
            Seir.Rhs(0, y, p, rates);
            Seir.Jacobian(0, y, p, jacobian);
            rates[0] = Seir.R0(p) + Seir.Sensitivity(p).Beta + Seir.DiseaseFree(p).S + Seir.StateAt(365, p).I;
            rates[1] = Patches.R0(Patches.Defaults);
            rates[2] = Ages.StateAt(10, Ages.Defaults).I[Ages.A.Child];
            rates[3] = Ages.Defaults.N.With(Ages.A.Adult, 1).Adult;
        }
    }

    [Fact]
    public void The_first_index_of_a_contact_matrix_is_its_row()
    {
        Assert.Equal(2.5, Ages.R0(Ages.Defaults), 1e-12);
        Assert.Equal(1.5, Ages.Rhs(0, Ages.Initial(Ages.Defaults), Ages.Defaults).I.Child, 1e-12);
    }

    [Fact]
    public void Without_a_closed_form_R0_and_its_indices_are_still_exact()
    {
        Patches.Parameters p = Patches.Defaults with { Q = 0.2 };
        Assert.Equal(0.2 * 7 / 0.35, Patches.R0(p), 1e-12);
        Assert.Equal(-0.3 / 0.35, Patches.Sensitivity(p).Gamma, 1e-12);
        Assert.Equal(4.0 / 21, Patches.Sensitivity(p).C[1, 1], 1e-12);
    }

    [Fact]
    public void The_endemic_equilibrium_follows_the_parameters_and_leaves_out_a_counter()
    {
        Seir.Parameters p = Seir.Defaults with { Beta = 0.8 };
        var only = Assert.Single(Seir.Endemic(p));
        Assert.Equal(1000 * 0.21 * 0.11 / (0.8 * 0.2), only.State.S, 1e-9);
        Assert.True(only.IsStable);
        Assert.Equal(double.NaN, only.State.C);
        Assert.True(Seir.Endemic(p with { Beta = 0.1 }) is { Count: 0, IsComplete: true });
    }

    [Fact]
    public void A_conserved_total_does_not_count_against_stability()
    {
        var only = Assert.Single(Sirs.Endemic(Sirs.Defaults));
        AssertClose([300, 200, 400], only.State.ToArray(), 1e-9);

        // The trace of the reduced Jacobian is −ω − βI/N, and its eigenvalues are a conjugate pair.
        Assert.Equal(-(0.05 + 0.3 * 200 / 900) / 2, only.LeadingEigenvalue.Real, 1e-12);
    }

    [Fact]
    public void An_equilibrium_is_found_on_its_own_side_of_a_switch()
    {
        var only = Assert.Single(Caution.Endemic(Caution.Defaults));
        AssertClose([0.25, 0.15], only.State.ToArray(), 1e-12);

        // Half the trace of the Jacobian, −μ/(2S).
        Assert.Equal(-0.04, only.LeadingEigenvalue.Real, 1e-12);
    }

    [Fact]
    public void A_search_says_that_it_may_have_missed_one()
    {
        var found = Patches.Endemic(Patches.Defaults);
        Assert.False(found.IsComplete);
        Assert.Equal(0.35 / 0.7, Assert.Single(found).State.S[2], 1e-12);
    }

    [Fact]
    public void The_bifurcation_of_MaskCompliance_has_the_papers_vectors()
    {
        var found = MaskCompliance.Bifurcation(MaskCompliance.Defaults)!;
        Assert.Equal("χ", found.Parameter);
        Assert.True(found.IsForward);
        Assert.Equal(1.14878468, found.CriticalValue, 1e-8);
        Assert.Equal(-0.02305565, found.A, 1e-8);
        Assert.Equal(0.27100118, found.B, 1e-8);

        // The first entry of the right vector is known to seven digits, and the others to six decimals.
        double[] right = found.RightVector.ToArray();
        Assert.Equal(-5310.963, right[0], 1e-6 * 5310.963);
        AssertClose([1, 0.340125, 0.701491, 1.413079, 37.134123], right[1..], 1e-6);
        AssertClose([0, 1, 1.703131, 0.985748, 0.596338, 0], found.LeftVector.ToArray(), 1e-6);
    }

    [Fact]
    public void A_perfect_vaccine_turns_a_backward_bifurcation_forward()
    {
        Assert.False(LeakyVaccine.Bifurcation(LeakyVaccine.Defaults)!.IsForward);
        Assert.True(LeakyVaccine.Bifurcation(LeakyVaccine.Defaults with { Sigma = 0 })!.IsForward);
        Assert.Null(Sir.Bifurcation(Sir.Defaults));
    }

    private static void AssertClose(double[] expected, double[] actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < tolerance);
}
