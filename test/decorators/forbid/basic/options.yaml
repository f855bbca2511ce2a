text: payroll
