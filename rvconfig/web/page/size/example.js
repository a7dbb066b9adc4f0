// The load is that of the N Series catalog's worked example; the motor is made up.
export const EXAMPLE = {
  load: { kind: "turntable", disk_mass_kg: 180, disk_diameter_mm: 1200, work_mass_kg: 20, work_count: 4, work_a_mm: 100, work_b_mm: 300, work_pcd_mm: 1000 },
  motion: { angle_deg: 180, move_time_s: 2.5, speed_rpm: 15, cycle_time_s: 20 },
  service: { hours_per_day: 12, days_per_year: 365, required_years: 5 },
  mounting: { direction: "shaft_up" },
  emergency_stop: { torque_nm: 500, speed_rpm: 15, time_s: 0.05, per_year: 12 },
  motor: {
    rated_speed_rpm: 3000, rated_torque_nm: 2.4, peak_torque_nm: 7.2,
    shaft_diameter_mm: 19, shaft_tolerance: "h6", shaft_length_mm: 40, pilot_diameter_mm: 70, bolt_pcd_mm: 90, bolt_size: "M6",
  },
};
