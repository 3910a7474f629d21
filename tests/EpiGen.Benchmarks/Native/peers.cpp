// Runs Boost.odeint and CVODE on one model. Prints a "reference" line of final states for each member,
// then a "peer NAME TOLERANCE MICROSECONDS" line for each solver. Workload.cs holds the same rules for EpiGen.
#include <algorithm>
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <string>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <vector>

#include "models.hpp"

namespace odeint = boost::numeric::odeint;

constexpr int members = 64;
constexpr double until = 365, accuracy = 1e-7;

// Read at run time, so that the compiler cannot fold a model's parameters into the solver.
template <class T> void hide(T& value) { asm volatile("" : "+m"(value)); }

double factorOf(int member) { return 0.5 + member / (members - 1.0); }

template <class Stepper, class Model> auto byOdeint(Model model, double rtol, double atol) {
    using State = typename Model::State;
    using Real = typename State::value_type;
    hide(model);
    State y = Model::initial();
    const auto rhs = [&model](const State& x, State& f, Real) { model.rhs(x.data(), f.data()); };
    odeint::integrate_adaptive(odeint::make_controlled(atol, rtol, Stepper()), rhs, y, Real(0), Real(until), Real(0.1));
    return y;
}

// Memory is allocated once and reinitialised for each run, which is CVODE's fastest use.
template <class Model, bool exactJacobian> class Cvode {
    SUNContext context;
    N_Vector y;
    void* memory;
    Model model{1};

public:
    explicit Cvode(int method) {
        SUNContext_Create(nullptr, &context);
        y = N_VNew_Serial(Model::size, context);
        N_VConst(1, y);
        memory = CVodeCreate(method, context);
        CVodeInit(memory, [](double, N_Vector x, N_Vector f, void* m) { return static_cast<Model*>(m)->rhs(NV_DATA_S(x), NV_DATA_S(f)), 0; }, 0, y);
        CVodeSetUserData(memory, &model);
        CVodeSetMaxNumSteps(memory, 1000000);
        SUNMatrix matrix = SUNDenseMatrix(Model::size, Model::size, context);
        CVodeSetLinearSolver(memory, SUNLinSol_Dense(y, matrix, context), matrix);
        if constexpr (exactJacobian) {
            CVodeSetJacFn(memory, [](double, N_Vector x, N_Vector, SUNMatrix J, void* m, N_Vector, N_Vector, N_Vector) {
                return static_cast<Model*>(m)->jacobian(NV_DATA_S(x), SM_DATA_D(J)), 0;
            });
        }
    }

    auto operator()(const Model& member, double rtol, double atol) {
        model = member;
        auto state = Model::initial();
        std::copy(state.begin(), state.end(), NV_DATA_S(y));
        CVodeReInit(memory, 0, y);
        CVodeSStolerances(memory, rtol, atol);
        double reached;
        if (CVode(memory, until, y, &reached, CV_NORMAL) < 0) N_VConst(NAN, y);
        std::copy_n(NV_DATA_S(y), Model::size, state.begin());
        return state;
    }
};

template <class Model> class Workload {
    std::vector<typename Model::State> references;
    double smallest = 1;

    template <class Solver> bool isAccurate(Solver& solve, double rtol) const {
        for (int m = 0; m < members; m++) {
            const auto y = solve(Model(factorOf(m)), rtol, rtol * smallest);
            for (int i = 0; i < Model::size; i++)
                if (!(std::abs(y[i] / references[m][i] - 1) <= accuracy)) return false;
        }
        return true;
    }

public:
    template <class Exact> explicit Workload(Exact exact) : references(members) {
        for (int m = 0; m < members; m++) {
            const auto y = exact(factorOf(m));
            std::printf("reference");
            for (int i = 0; i < Model::size; i++) {
                std::printf(" %.17g", references[m][i] = y[i]);
                smallest = std::min(smallest, references[m][i]);
            }
            std::printf("\n");
        }
    }

    template <class Solver> void measure(const char* name, Solver&& solve) const {
        int rung = 12;
        while (rung < 56 && !isAccurate(solve, std::pow(10, -rung / 4.0))) rung++;
        const double rtol = std::pow(10, -rung / 4.0);
        double best = INFINITY;
        using Clock = std::chrono::steady_clock;
        for (const auto end = Clock::now() + std::chrono::milliseconds(400); Clock::now() < end;) {
            const auto start = Clock::now();
            for (int m = 0; m < members; m++) {
                auto y = solve(Model(factorOf(m)), rtol, rtol * smallest);
                hide(y);
            }
            best = std::min(best, std::chrono::duration<double, std::micro>(Clock::now() - start).count() / members);
        }
        std::printf("peer %s %.3g %.4g\n", name, rtol, best);
    }
};

template <template <class> class Family> void nonStiff() {
    using Model = Family<double>;
    using State = typename Model::State;
    using Precise = Family<long double>;
    const Workload<Model> work([](double factor) {
        return byOdeint<odeint::runge_kutta_fehlberg78<typename Precise::State, long double>>(Precise(factor), 1e-14, 1e-100);
    });
    work.measure("dopri5", byOdeint<odeint::runge_kutta_dopri5<State>, Model>);
    work.measure("cash_karp54", byOdeint<odeint::runge_kutta_cash_karp54<State>, Model>);
    work.measure("fehlberg78", byOdeint<odeint::runge_kutta_fehlberg78<State>, Model>);
    work.measure("CVODE-Adams", Cvode<Model, false>(CV_ADAMS));
    work.measure("CVODE-BDF", Cvode<Model, false>(CV_BDF));
}

void stiff() {
    Cvode<Stiff<double>, true> bdf(CV_BDF);
    const Workload<Stiff<double>> work([&bdf](double factor) { return bdf(Stiff<double>(factor), 1e-13, 1e-20); });
    work.measure("CVODE-BDF", bdf);
}

int main(int count, char** arguments) {
    const std::string model = count == 2 ? arguments[1] : "";
    if (model == "TenCompartment") nonStiff<TenCompartment>();
    else if (model == "Sir") nonStiff<Sir>();
    else if (model == "Malaria") nonStiff<Malaria>();
    else if (model == "Stiff") stiff();
    else return std::fputs("Name one of TenCompartment, Sir, Malaria and Stiff.\n", stderr), 2;
}
