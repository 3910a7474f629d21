// The benchmark's models as a careful C++ programmer would write them. Each scales one transmission rate by `factor`.
#pragma once
#include <array>

template <class Real> struct TenCompartment {
    static constexpr int size = 10;
    using State = std::array<Real, size>;
    Real beta, psi, pi = 125, mu = 0.02, alpha = 0.036, gamma = 0.01, eta = 0.063, rho = 0.015, delta = 0.0456, phi = 0.05, tau = 0.04,
        theta = 0.0023, p = 0.2, q = 1.001, omega = 0.045;

    explicit TenCompartment(double factor, double onset = 0.23) : beta(0.6 * factor), psi(onset) {}

    static State initial() { return {19000, 700, 600, 500, 400, 280, 8000, 500, 1000, 300}; }

    void rhs(const Real* y, Real* f) const {
        const Real P = y[0], S = y[1], E = y[2], A = y[3], I = y[4], Q = y[5], H = y[6], R = y[7], C = y[8], D = y[9];
        const Real N = ((P + S) + (E + A)) + ((I + Q) + (H + R)) + (C + D), lambda = beta * (I + q * A) / N;
        f[0] = pi - (mu + delta) * P;
        f[1] = delta * P + theta * R - (mu + lambda) * S;
        f[2] = lambda * S - (mu + eta) * E;
        f[3] = (1 - p) * eta * E - (mu + gamma + psi) * A;
        f[4] = p * eta * E + psi * A - (mu + phi) * I;
        f[5] = gamma * A + phi * I - (mu + alpha) * Q;
        f[6] = (1 - p) * alpha * Q - (mu + omega + phi) * H;
        f[7] = alpha * p * Q + phi * A + rho * C - (mu + theta) * R;
        f[8] = omega * H - (mu + rho + tau) * C;
        f[9] = tau * C - mu * D;
    }

    // Adds to a matrix of zeros, stored by columns as CVODE's is.
    void jacobian(const Real* y, Real* matrix) const {
        enum { P, S, E, A, I, Q, H, R, C, D };
        const auto J = [matrix](int row, int column) -> Real& { return matrix[column * size + row]; };
        Real N = 0;
        for (int i = 0; i < size; i++) N += y[i];
        const Real lambda = beta * (y[I] + q * y[A]) / N;
        for (int j = 0; j < size; j++) {
            const Real infections = y[S] / N * ((j == I ? beta : j == A ? beta * q : 0) - lambda) + (j == S ? lambda : 0);
            J(S, j) = -infections, J(E, j) = infections;
        }
        J(P, P) = -(mu + delta);
        J(S, P) += delta, J(S, R) += theta, J(S, S) -= mu;
        J(E, E) -= mu + eta;
        J(A, E) = (1 - p) * eta, J(A, A) = -(mu + gamma + psi);
        J(I, E) = p * eta, J(I, A) = psi, J(I, I) = -(mu + phi);
        J(Q, A) = gamma, J(Q, I) = phi, J(Q, Q) = -(mu + alpha);
        J(H, Q) = (1 - p) * alpha, J(H, H) = -(mu + omega + phi);
        J(R, Q) = alpha * p, J(R, A) = phi, J(R, C) = rho, J(R, R) = -(mu + theta);
        J(C, H) = omega, J(C, C) = -(mu + rho + tau);
        J(D, C) = tau, J(D, D) = -mu;
    }
};

template <class Real> struct Stiff : TenCompartment<Real> {
    explicit Stiff(double factor) : TenCompartment<Real>(factor, 1e5) {}
};

template <class Real> struct Sir {
    static constexpr int size = 3;
    using State = std::array<Real, size>;
    Real beta, gamma = 0.44;

    explicit Sir(double factor) : beta(0.0022 * factor) {}

    static State initial() { return {762, 1, 0}; }

    void rhs(const Real* y, Real* f) const {
        const Real infections = beta * y[0] * y[1], recoveries = gamma * y[1];
        f[0] = -infections, f[1] = infections - recoveries, f[2] = recoveries;
    }
};

template <class Real> struct Malaria {
    static constexpr int size = 7;
    using State = std::array<Real, size>;
    Real beta_hv, Lambda_h = 0.041, psi_h = 5.5e-5, psi_v = 0.13, sigma_v = 0.33, sigma_h = 4.3, beta_vh = 0.24, beta_vr = 0.024, nu_h = 0.1,
        nu_v = 0.083, gamma_h = 0.0035, delta_h = 1.8e-5, rho_h = 2.7e-3, mu1h = 8.8e-6, mu2h = 2e-7, mu1v = 0.033, mu2v = 4e-5;

    explicit Malaria(double factor) : beta_hv(0.022 * factor) {}

    static State initial() { return {600, 20, 3, 0, 2400, 30, 5}; }

    void rhs(const Real* y, Real* f) const {
        const Real Sh = y[0], Eh = y[1], Ih = y[2], Rh = y[3], Sv = y[4], Ev = y[5], Iv = y[6];
        const Real Nh = (Sh + Eh) + (Ih + Rh), Nv = Sv + Ev + Iv, fh = mu1h + mu2h * Nh, fv = mu1v + mu2v * Nv;
        const Real bites = sigma_v * sigma_h / (sigma_v * Nv + sigma_h * Nh);
        const Real lam_h = bites * (beta_hv * Iv), lam_v = bites * (beta_vh * Ih + beta_vr * Rh);
        f[0] = Lambda_h + psi_h * Nh + rho_h * Rh - (lam_h + fh) * Sh;
        f[1] = lam_h * Sh - (nu_h + fh) * Eh;
        f[2] = nu_h * Eh - (gamma_h + delta_h + fh) * Ih;
        f[3] = gamma_h * Ih - (rho_h + fh) * Rh;
        f[4] = psi_v * Nv - (lam_v + fv) * Sv;
        f[5] = lam_v * Sv - (nu_v + fv) * Ev;
        f[6] = nu_v * Ev - fv * Iv;
    }
};
